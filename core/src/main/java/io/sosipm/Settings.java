package io.sosipm;

import io.sosipm.linalg.Reals;
import io.sosipm.solve.Precision;
import java.io.Serializable;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * How to solve. Settings are immutable, and checked as they are built.
 *
 * <pre>{@code
 * Settings settings = Settings.builder().order(4).tolerance(1e-6).build();
 * }</pre>
 */
public final class Settings implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Builder values;

  private Settings(Builder values) {
    this.values = new Builder(values);
  }

  /** Returns the default settings. */
  public static Settings defaults() {
    return builder().build();
  }

  /** Returns a builder that starts from the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns a builder that starts from these settings. */
  public Builder toBuilder() {
    return new Builder(values);
  }

  /** Returns the order that overrides the problem's own, if any. */
  public OptionalInt order() {
    return optional(values.order);
  }

  /** Returns whether the order climbs until the bound is tight. */
  public boolean autoOrder() {
    return values.autoOrder;
  }

  /** Returns the order at which {@link #autoOrder} gives up, if one was set. */
  public OptionalInt maxOrder() {
    return optional(values.maxOrder);
  }

  /**
   * Returns how near to the best feasible point a bound must be for {@link #autoOrder} to stop, if
   * that was set.
   */
  public OptionalDouble gap() {
    return values.gap == null ? OptionalDouble.empty() : OptionalDouble.of(values.gap);
  }

  /** Returns the structure that the relaxation is to use. */
  public Sparsity sparsity() {
    return values.sparsity == null ? Sparsity.AUTO : values.sparsity;
  }

  /** Returns the interior-point method. */
  public Method method() {
    return values.method;
  }

  /** Returns the schedule of the barrier method. */
  public Schedule schedule() {
    return values.schedule;
  }

  /** Returns when the Hessian is updated rather than rebuilt. */
  public HessianPolicy hessian() {
    return values.hessian;
  }

  /** Returns the tolerance that was set, or else the method's own. */
  public double tolerance() {
    return values.tolerance == null ? values.method.defaultTolerance() : values.tolerance;
  }

  /** Returns the bits of the arithmetic, if they were set; otherwise it widens when it has to. */
  public OptionalInt precision() {
    return optional(values.precision);
  }

  /** Returns the most iterations allowed; if empty, the method chooses. */
  public OptionalInt maxIterations() {
    return optional(values.maxIterations);
  }

  /** Returns the time allowed for one problem, if it is limited. */
  public Optional<Duration> timeLimit() {
    return Optional.ofNullable(values.timeLimit);
  }

  /** Returns the time between checkpoints; if empty, saving takes about 5% of the run. */
  public Optional<Duration> checkpointInterval() {
    return Optional.ofNullable(values.checkpointInterval);
  }

  /** Returns the barrier method's bound R on the 1-norm of x; if empty, it is estimated. */
  public OptionalDouble radius() {
    return values.radius == null ? OptionalDouble.empty() : OptionalDouble.of(values.radius);
  }

  /** Returns the bound on the Newton decrement under {@link Schedule#PAPER}. */
  public double epsilonN() {
    return values.epsilonN;
  }

  /** Returns how far the lazy slack may stray from the true one under {@link Schedule#PAPER}. */
  public double epsilonS() {
    return values.epsilonS;
  }

  /** Returns whether the result carries a certificate, as it does whenever {@link #exact} holds. */
  public boolean certificate() {
    return values.certificate || values.exact;
  }

  /** Returns whether the certificate is to be in rational numbers. */
  public boolean exact() {
    return values.exact;
  }

  /** Returns whether the result carries each constraint's dual moments. */
  public boolean dualMoments() {
    return values.dualMoments;
  }

  private static OptionalInt optional(@Nullable Integer value) {
    return value == null ? OptionalInt.empty() : OptionalInt.of(value);
  }

  /** Collects settings. A value out of range is refused with {@link IllegalArgumentException}. */
  public static final class Builder implements Serializable {
    private static final long serialVersionUID = 1L;

    private @Nullable Integer order;
    private boolean autoOrder;
    private @Nullable Integer maxOrder;
    private @Nullable Double gap;
    private @Nullable Sparsity sparsity;
    private Method method = Method.PRIMAL_DUAL;
    private Schedule schedule = Schedule.ADAPTIVE;
    private HessianPolicy hessian = HessianPolicy.AUTO;
    private @Nullable Double tolerance;
    private @Nullable Integer precision;
    private @Nullable Integer maxIterations;
    private @Nullable Duration timeLimit;
    private @Nullable Duration checkpointInterval;
    private @Nullable Double radius;
    private double epsilonN = 0.01;
    private double epsilonS = 0.009;
    private boolean certificate;
    private boolean exact;
    private boolean dualMoments;

    private Builder() {}

    private Builder(Builder other) {
      order = other.order;
      autoOrder = other.autoOrder;
      maxOrder = other.maxOrder;
      gap = other.gap;
      sparsity = other.sparsity;
      method = other.method;
      schedule = other.schedule;
      hessian = other.hessian;
      tolerance = other.tolerance;
      precision = other.precision;
      maxIterations = other.maxIterations;
      timeLimit = other.timeLimit;
      checkpointInterval = other.checkpointInterval;
      radius = other.radius;
      epsilonN = other.epsilonN;
      epsilonS = other.epsilonS;
      certificate = other.certificate;
      exact = other.exact;
      dualMoments = other.dualMoments;
    }

    /** Fixes the order d, so that the certificate has degree at most 2d. */
    public Builder order(int order) {
      require(order >= 0, "the order must not be negative", order);
      this.order = order;
      this.autoOrder = false;
      return this;
    }

    /** Lets the order climb until the bound is tight. */
    public Builder autoOrder() {
      this.order = null;
      this.autoOrder = true;
      return this;
    }

    /** Sets the order at which {@link #autoOrder} gives up. */
    public Builder maxOrder(int maxOrder) {
      require(maxOrder >= 1, "the highest order must be at least 1", maxOrder);
      this.maxOrder = maxOrder;
      return this;
    }

    /**
     * Lets {@link #autoOrder} stop once the bound is this near to a feasible point, relative to
     * max(1, |bound|).
     */
    public Builder gap(double gap) {
      require(gap >= 0 && Double.isFinite(gap), "the gap must be finite and not negative", gap);
      this.gap = gap;
      return this;
    }

    /** Chooses the structure that the relaxation uses. */
    public Builder sparsity(Sparsity sparsity) {
      this.sparsity = sparsity;
      return this;
    }

    /** Chooses the interior-point method. */
    public Builder method(Method method) {
      this.method = method;
      return this;
    }

    /** Chooses the schedule of the barrier method. */
    public Builder schedule(Schedule schedule) {
      this.schedule = schedule;
      return this;
    }

    /** Chooses when the Hessian is updated rather than rebuilt. */
    public Builder hessian(HessianPolicy hessian) {
      this.hessian = hessian;
      return this;
    }

    /** Fixes the arithmetic, from 53 bits for doubles up to 2,048. */
    public Builder precision(int bits) {
      require(
          bits >= Reals.DOUBLE_BITS && bits <= Precision.MOST_BITS,
          "the precision must lie between 53 and 2048 bits",
          bits);
      this.precision = bits;
      return this;
    }

    /** Lets the arithmetic start as narrow as the tolerance allows, and widen when that fails. */
    public Builder autoPrecision() {
      this.precision = null;
      return this;
    }

    /** Sets the relative tolerance, between 0 and 1. The default method reaches 1e-100. */
    public Builder tolerance(double tolerance) {
      require(tolerance > 0 && tolerance < 1, "the tolerance must lie between 0 and 1", tolerance);
      this.tolerance = tolerance;
      return this;
    }

    /** Limits the iterations for one problem, those before a checkpoint included. */
    public Builder maxIterations(int maxIterations) {
      require(maxIterations >= 0, "the iteration limit must not be negative", maxIterations);
      this.maxIterations = maxIterations;
      return this;
    }

    /** Limits the time for one problem. The iteration under way is finished first. */
    public Builder timeLimit(Duration timeLimit) {
      require(!timeLimit.isNegative(), "the time limit must not be negative", timeLimit);
      this.timeLimit = timeLimit;
      return this;
    }

    /** Sets the time between checkpoints; zero saves every iteration. */
    public Builder checkpointInterval(Duration interval) {
      require(!interval.isNegative(), "the checkpoint interval must not be negative", interval);
      this.checkpointInterval = interval;
      return this;
    }

    /** Gives the barrier method a bound R on the 1-norm of an optimal x. */
    public Builder radius(double radius) {
      require(
          radius > 0 && Double.isFinite(radius), "the radius must be positive and finite", radius);
      this.radius = radius;
      return this;
    }

    /** Sets the bound on the Newton decrement under {@link Schedule#PAPER}; 0.01 by default. */
    public Builder epsilonN(double epsilonN) {
      require(epsilonN > 0 && epsilonN <= 0.05, "epsilon N must lie in (0, 0.05]", epsilonN);
      this.epsilonN = epsilonN;
      return this;
    }

    /** Sets the slack's allowed error under {@link Schedule#PAPER}; 0.009 by default. */
    public Builder epsilonS(double epsilonS) {
      require(epsilonS > 0 && epsilonS < 1, "epsilon S must lie between 0 and 1", epsilonS);
      this.epsilonS = epsilonS;
      return this;
    }

    /** Asks for the sums of squares behind the result. */
    public Builder certificate(boolean certificate) {
      this.certificate = certificate;
      return this;
    }

    /** Asks for a certificate in rational numbers. */
    public Builder exact(boolean exact) {
      this.exact = exact;
      return this;
    }

    /** Asks for each constraint's dual moments. */
    public Builder dualMoments(boolean dualMoments) {
      this.dualMoments = dualMoments;
      return this;
    }

    /**
     * Returns the settings.
     *
     * @throws IllegalArgumentException if they contradict each other
     */
    public Settings build() {
      if (method != Method.BARRIER && schedule == Schedule.PAPER) {
        throw new IllegalArgumentException("the paper's schedule needs the barrier method");
      }
      if (method == Method.BARRIER && precision != null && precision > Reals.DOUBLE_BITS) {
        throw new IllegalArgumentException(
            "the barrier method works in doubles only; "
                + precision
                + " bits need the default method");
      }
      if (method == Method.BARRIER && hessian == HessianPolicy.IMPLICIT) {
        throw new IllegalArgumentException(
            "the barrier method forms its Hessian; an implicit one needs the default method");
      }
      if (sparsity != null && sparsity != Sparsity.AUTO && sparsity != Sparsity.NONE) {
        checkPatterns(sparsity);
      }
      if (gap != null && !autoOrder) {
        throw new IllegalArgumentException(
            "a gap says where the order stops climbing, and needs the order auto");
      }
      if (maxOrder != null && order != null && order > maxOrder) {
        throw new IllegalArgumentException(
            "the order " + order + " is above the highest order " + maxOrder);
      }
      return new Settings(this);
    }

    private void checkPatterns(Sparsity asked) {
      if (method == Method.BARRIER
          || hessian == HessianPolicy.IMPLICIT
          || hessian == HessianPolicy.MAINTAIN
          || (precision != null && precision > Reals.DOUBLE_BITS)) {
        throw new IllegalArgumentException(
            "the sparsity "
                + asked.label()
                + " needs the default method in doubles, with a Hessian that is rebuilt");
      }
    }

    private static void require(boolean holds, String rule, Object value) {
      if (!holds) {
        throw new IllegalArgumentException(rule + ", but is " + value);
      }
    }
  }
}
