package io.sosipm.model;

import io.sosipm.poly.Polynomial;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The global minimum or maximum of a polynomial over a set that polynomials describe. */
public final class Minimization implements Problem {
  private final String name;
  private final List<String> variables;
  private final List<Angle> angles;
  private final Sense sense;
  private final Polynomial objective;
  private final List<Constraint> constraints;
  private final OptionalInt order;
  private final List<String> notes;

  private Minimization(Builder builder) {
    Circles circles = new Circles(builder.angles);
    angles = circles.angles();
    name = builder.name;
    sense = builder.sense;
    objective = builder.objective;
    constraints = Stream.concat(builder.constraints.stream(), circles.all().stream()).toList();
    order = builder.order;
    notes = List.copyOf(builder.notes);
    Set<String> used = new TreeSet<>(objective.variables());
    used.forEach(Declarations::requireFree);
    constraints.forEach(constraint -> used.addAll(constraint.polynomial().variables()));
    variables = circles.variables(builder.variables, used);
  }

  /** {@return a builder, which starts with the objective 0 and no constraints} */
  public static Builder builder() {
    return new Builder();
  }

  @Override
  public String name() {
    return name;
  }

  /** {@return the variables, in the order of a minimiser's coordinates; an angle has two} */
  public List<String> variables() {
    return variables;
  }

  /** {@return the variable angles, whose cosines and sines are among the variables} */
  public List<Angle> angles() {
    return angles;
  }

  /** {@return whether the objective is minimised or maximised} */
  public Sense sense() {
    return sense;
  }

  /** {@return the objective as it was stated} */
  public Polynomial objective() {
    return objective;
  }

  /** {@return the constraints, bounds on variables included, and last the circle of each angle} */
  public List<Constraint> constraints() {
    return constraints;
  }

  /** {@return the order d, if one was stated: the certificate has degree at most 2d} */
  public OptionalInt order() {
    return order;
  }

  /** {@return remarks on how the input was understood} */
  public List<String> notes() {
    return notes;
  }

  /** Collects the parts of a {@link Minimization}. Each method returns this builder. */
  public static final class Builder {
    private final List<String> variables = new ArrayList<>();
    private final List<Angle> angles = new ArrayList<>();
    private final List<Constraint> constraints = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private String name = "problem";
    private Sense sense = Sense.MINIMIZE;
    private Polynomial objective = Polynomial.ZERO;
    private OptionalInt order = OptionalInt.empty();

    private Builder() {}

    /** Sets the name under which results are reported. */
    public Builder name(String value) {
      name = value;
      return this;
    }

    /** Declares variables in order. Without any, those that occur are taken, sorted by name. */
    public Builder variables(String... names) {
      return variables(List.of(names));
    }

    /** Declares variables in order. */
    public Builder variables(List<String> names) {
      variables.addAll(names);
      return this;
    }

    /** Sets the objective and its sense. */
    public Builder objective(Sense direction, Polynomial polynomial) {
      sense = direction;
      objective = polynomial;
      return this;
    }

    /** Sets the polynomial to minimise. */
    public Builder minimize(Polynomial polynomial) {
      return objective(Sense.MINIMIZE, polynomial);
    }

    /** Sets the polynomial to maximise. */
    public Builder maximize(Polynomial polynomial) {
      return objective(Sense.MAXIMIZE, polynomial);
    }

    /** Adds constraints. */
    public Builder subjectTo(Constraint... more) {
      return subjectTo(List.of(more));
    }

    /** Adds constraints. */
    public Builder subjectTo(Collection<Constraint> more) {
      constraints.addAll(more);
      return this;
    }

    /** Declares variable angles. An angle's name among the variables gives its place. */
    public Builder angles(Angle... more) {
      angles.addAll(List.of(more));
      return this;
    }

    /** Sets the order d, so that the certificate has degree at most 2d. */
    public Builder order(int value) {
      order = Declarations.order(value);
      return this;
    }

    /** Adds a remark that is passed on to the result. */
    public Builder note(String text) {
      notes.add(text);
      return this;
    }

    /**
     * {@return the problem}
     *
     * @throws InputException if variables were declared, but not all of them, or one twice
     */
    public Minimization build() {
      return new Minimization(this);
    }
  }
}
