package io.sosipm.linalg;

import java.util.Arrays;
import java.util.List;

/** Arithmetic on arrays. Verbs work in place on their first argument, and return it. */
public final class Vectors {
  /** From this length on, a native call beats a Java loop that may not be compiled yet. */
  private static final int NATIVE_LENGTH = 256;

  private Vectors() {}

  /** A vector of equal entries. */
  public static double[] filled(int length, double value) {
    double[] result = new double[length];
    Arrays.fill(result, value);
    return result;
  }

  /** The vectors, one after another. */
  public static double[] concatenated(List<double[]> parts) {
    double[] result = new double[parts.stream().mapToInt(part -> part.length).sum()];
    int start = 0;
    for (double[] part : parts) {
      System.arraycopy(part, 0, result, start, part.length);
      start += part.length;
    }
    return result;
  }

  /** The listed entries of x. */
  public static double[] selected(double[] x, int[] indices) {
    return select(x, indices, new double[indices.length]);
  }

  /** The same, written over an array. */
  public static double[] select(double[] x, int[] indices, double[] result) {
    for (int k = 0; k < indices.length; k++) {
      result[k] = x[indices[k]];
    }
    return result;
  }

  /** Writes values to the listed entries of x. */
  public static void place(double[] x, int[] indices, double[] values) {
    for (int k = 0; k < indices.length; k++) {
      x[indices[k]] = values[k];
    }
  }

  /** x ← factor × x. */
  public static double[] scale(double[] x, double factor) {
    if (x.length >= NATIVE_LENGTH) {
      Netlib.scale(x, factor);
      return x;
    }
    for (int i = 0; i < x.length; i++) {
      x[i] *= factor;
    }
    return x;
  }

  /** A new vector, factor × x. */
  public static double[] scaled(double[] x, double factor) {
    return scale(x.clone(), factor);
  }

  /** x ← x + factor × y. */
  public static double[] add(double[] x, double factor, double[] y) {
    if (x.length >= NATIVE_LENGTH) {
      Netlib.add(x, factor, y);
      return x;
    }
    for (int i = 0; i < x.length; i++) {
      x[i] += factor * y[i];
    }
    return x;
  }

  /** A new vector, x + factor × y. */
  public static double[] plus(double[] x, double factor, double[] y) {
    return add(x.clone(), factor, y);
  }

  /** The inner product. */
  public static double dot(double[] x, double[] y) {
    if (x.length >= NATIVE_LENGTH) {
      return Netlib.dot(x, y);
    }
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  /** The Euclidean norm. */
  public static double norm(double[] x) {
    return Math.sqrt(dot(x, x));
  }

  /** The sum of the entries. */
  public static double sum(double[] x) {
    double sum = 0;
    for (double entry : x) {
      sum += entry;
    }
    return sum;
  }

  /** The sum of the absolute entries. */
  public static double sumAbs(double[] x) {
    double sum = 0;
    for (double entry : x) {
      sum += Math.abs(entry);
    }
    return sum;
  }

  /** The largest absolute entry; NaN if any is. */
  public static double maxAbs(double[] x) {
    double largest = 0;
    for (double entry : x) {
      largest = Math.max(largest, Math.abs(entry));
    }
    return largest;
  }
}
