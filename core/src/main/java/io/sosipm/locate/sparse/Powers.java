package io.sosipm.locate.sparse;

/** The values of a basis's elements in each single variable at one point, with two derivatives. */
final class Powers {
  final double[] values;
  final double[] slopes;
  final double[] curvatures;

  /**
   * Evaluates them.
   *
   * @param starts where each variable's elements begin, from degree 0, and last their number
   */
  Powers(int[] starts, boolean chebyshev, double[] t) {
    values = new double[starts[t.length]];
    slopes = new double[values.length];
    curvatures = new double[values.length];
    for (int j = 0; j < t.length; j++) {
      values[starts[j]] = 1;
      for (int k = starts[j] + 1; k < starts[j + 1]; k++) {
        values[k] = t[j] * values[k - 1];
        slopes[k] = t[j] * slopes[k - 1] + values[k - 1];
        curvatures[k] = t[j] * curvatures[k - 1] + 2 * slopes[k - 1];
        if (chebyshev && k > starts[j] + 1) {
          values[k] = 2 * values[k] - values[k - 2];
          slopes[k] = 2 * slopes[k] - slopes[k - 2];
          curvatures[k] = 2 * curvatures[k] - curvatures[k - 2];
        }
      }
    }
  }
}
