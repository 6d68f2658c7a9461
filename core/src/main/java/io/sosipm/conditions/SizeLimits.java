package io.sosipm.conditions;

import io.sosipm.exact.Grading;
import io.sosipm.model.InputException;
import io.sosipm.model.Unknown;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;

/** Refusals of what is far too large, made before anything is allocated. */
public final class SizeLimits {
  /** The most points of one cone; the Hessian is then 16 TB. */
  private static final int MAX_POINTS = 2_000_000;

  private static final long MAX_TABLE_ENTRIES = 100_000_000;

  /** The Schur complement on the free coefficients is one array. */
  private static final int MOST_COEFFICIENTS = 46_000;

  private SizeLimits() {}

  /** Refuses, before anything is allocated, an order that is too low or far too high. */
  public static void admit(Domain domain, int degree, int order) {
    admitOrder(domain, degree, order);
    admitSize(domain.grading(), order);
  }

  static void admitOrder(Domain domain, int degree, int order) {
    int least = domain.leastOrder(degree);
    if (order < least) {
      throw new InputException(
          "order "
              + order
              + " is too low for the degree of the data; the lowest that covers it is "
              + least);
    }
  }

  static void admitSize(Grading grading, int order) {
    int n = grading.plain();
    BigInteger points = grading.countTerms(2L * order);
    long most = Math.min(MAX_POINTS, MAX_TABLE_ENTRIES / Math.max(1, n + grading.selectors()));
    if (points.compareTo(BigInteger.valueOf(most)) > 0) {
      String count =
          points.bitLength() < 63
              ? String.format(Locale.ROOT, "%,d", points)
              : "about 10^" + (points.toString().length() - 1);
      throw new InputException(
          String.format(
              Locale.ROOT,
              "the problem is too large: order %d in %d variables takes U = %s interpolation"
                  + " points, and the limit is %,d; lower the order or the number of variables",
              order,
              n,
              count,
              most));
    }
  }

  /** The number of coefficients; refuses too many, before anything is allocated. */
  public static int coefficients(List<Unknown> unknowns) {
    BigInteger total = BigInteger.ZERO;
    for (Unknown unknown : unknowns) {
      total = total.add(UnknownSpace.mostCoefficients(unknown));
      if (total.compareTo(BigInteger.valueOf(MOST_COEFFICIENTS)) > 0) {
        throw new InputException(
            "the program is too large: with "
                + unknown.name()
                + ", the unknowns have more coefficients than the limit of "
                + MOST_COEFFICIENTS
                + "; lower their degrees");
      }
    }
    return total.intValue();
  }
}
