package io.sosipm.certificate;

import io.sosipm.conditions.Conditions;
import io.sosipm.poly.Polynomial;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;

/**
 * What a certificate file says, none of it checked. docs/certificates.md describes the format.
 *
 * @param problem the name of the problem that it was made for
 * @param exact whether its maker meant it as a proof; the check does not rely on this
 * @param bound the bound on the objective, if the kind has one
 * @param unknowns the values of a program's unknowns
 * @param identities one for a minimisation, and one for each constraint of a program
 * @param direction for an unbounded program: how the unknowns can move, with an identity for each
 *     constraint
 * @param curve for an unbounded minimisation: each variable as a polynomial in {@link #PARAMETER}
 * @param separation the functionals that exclude all certificates of an order
 */
public record Certificate(
    String problem,
    Kind kind,
    boolean exact,
    Optional<BigFraction> bound,
    Map<String, Polynomial> unknowns,
    List<Identity> identities,
    Optional<Direction> direction,
    Map<String, Polynomial> curve,
    Optional<Separation> separation) {
  /** The value of the field {@code format}. */
  public static final String FORMAT = "sosipm-certificate";

  /** The highest value of the field {@code version}. */
  public static final int VERSION = 3;

  /** The variable of a curve. */
  public static final String PARAMETER = "s";

  /** What is to be proved. */
  public enum Kind {
    /** A minimisation's objective never passes the bound. */
    BOUND(1),
    /** No point meets a minimisation's constraints. */
    EMPTY(1),
    /** The unknowns meet a program's constraints, and attain the bound. */
    PROGRAM(1),
    /** A program has no solution at an order. */
    INFEASIBLE(2),
    /** No bound of a minimisation has a certificate of an order. */
    NO_CERTIFICATE(2),
    /** A program's objective improves without end. */
    UNBOUNDED(2),
    /** A minimisation's objective runs away along a curve in its set. */
    DESCENT(2),
    /** A minimisation or a program has no certificate with some pattern. */
    NO_PATTERN(3);

    private final int version;

    Kind(int version) {
      this.version = version;
    }

    /**
     * The first version that has this kind. Files carry it, so that older checkers go on working.
     */
    public int version() {
      return version;
    }

    /** The name in a file. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** What is added to the unknowns with each step, and why each constraint gains by it. */
  public record Direction(Map<String, Polynomial> unknowns, List<Identity> identities) {}

  /** A certificate that consists of identities. */
  public Certificate(
      String problem,
      Kind kind,
      boolean exact,
      Optional<BigFraction> bound,
      Map<String, Polynomial> unknowns,
      List<Identity> identities) {
    this(
        problem,
        kind,
        exact,
        bound,
        unknowns,
        identities,
        Optional.empty(),
        Map.of(),
        Optional.empty());
  }

  /** That these conditions have no solution at the separation's orders. */
  public static Certificate refuting(Conditions conditions, Separation separation) {
    return new Certificate(
        conditions.program().name(),
        separation.patterns().isPresent()
            ? Kind.NO_PATTERN
            : conditions.isBound() ? Kind.NO_CERTIFICATE : Kind.INFEASIBLE,
        true,
        Optional.empty(),
        Map.of(),
        List.of(),
        Optional.empty(),
        Map.of(),
        Optional.of(separation));
  }

  /** That a minimisation's objective runs away along a curve. */
  public static Certificate descending(String problem, Map<String, Polynomial> curve) {
    return new Certificate(
        problem,
        Kind.DESCENT,
        true,
        Optional.empty(),
        Map.of(),
        List.of(),
        Optional.empty(),
        curve,
        Optional.empty());
  }

  /** The first version that can hold it. */
  public int version() {
    boolean sparse =
        Stream.concat(
                identities.stream(), direction.stream().flatMap(moves -> moves.identities.stream()))
            .anyMatch(identity -> identity.style() != Identity.Style.DENSE);
    return sparse ? Identity.SPARSE_VERSION : kind.version();
  }

  /** The same with another bound. */
  public Certificate withBound(BigFraction other) {
    return new Certificate(
        problem,
        kind,
        exact,
        Optional.of(other),
        unknowns,
        identities,
        direction,
        curve,
        separation);
  }

  /**
   * That a program is unbounded, from this solution and one of its {@link Conditions#directions}.
   */
  public Certificate movingAlong(Certificate ray) {
    Direction moves = new Direction(ray.unknowns, ray.identities.subList(0, identities.size()));
    return new Certificate(
        problem,
        Kind.UNBOUNDED,
        exact && ray.exact,
        Optional.empty(),
        unknowns,
        identities,
        Optional.of(moves),
        Map.of(),
        Optional.empty());
  }
}
