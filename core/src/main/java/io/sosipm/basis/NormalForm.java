package io.sosipm.basis;

import io.sosipm.linalg.SparseRows;
import io.sosipm.linalg.Vectors;
import java.util.stream.IntStream;

/**
 * Coordinates for the polynomials on a grid's exponents, modulo equations that rewrite some
 * elements of a basis in lower ones. The coordinates are the coefficients of the elements that are
 * left.
 *
 * @param powers whether the basis is the monomials, and not the Chebyshev polynomials
 * @param rewrites a row for each element, with what replaces it; empty if it stays or vanishes
 * @param elements the element of each coordinate, in ascending order
 */
public record NormalForm(Grid grid, boolean powers, SparseRows rewrites, int[] elements) {
  /** The same basis on all of a grid, with nothing rewritten. */
  public static NormalForm plain(Grid grid, boolean powers) {
    return new NormalForm(
        grid,
        powers,
        new SparseRows(new int[grid.size() + 1], new int[0], new double[0]),
        IntStream.range(0, grid.size()).toArray());
  }

  /** The number of coordinates. */
  public int size() {
    return elements.length;
  }

  /** The coordinates of a polynomial, from its Chebyshev coefficients. */
  public double[] reduce(double[] chebyshev) {
    return rewrite(powers ? grid.toPowers(chebyshev.clone()) : chebyshev.clone());
  }

  /** The same from the coefficients of all elements of the basis, which are overwritten. */
  public double[] rewrite(double[] all) {
    for (int u = all.length - 1; u >= 0; u--) {
      rewrites.addTo(all, all[u], u);
    }
    return Vectors.selected(all, elements);
  }

  /** The transpose of {@link #reduce}: a functional's Chebyshev moments. */
  public double[] moments(double[] functional) {
    double[] all = spread(functional);
    for (int u = 0; u < all.length; u++) {
      all[u] += rewrites.dot(u, all);
    }
    return powers ? grid.fromPowerMoments(all) : all;
  }

  /** The Chebyshev coefficients of the polynomial with these coordinates, and no other element. */
  public double[] expand(double[] coordinates) {
    return powers ? grid.fromPowers(spread(coordinates)) : spread(coordinates);
  }

  /** The transpose of {@link #expand}: a functional's values on the elements that are left. */
  public double[] restrict(double[] moments) {
    return Vectors.selected(powers ? grid.toPowerMoments(moments.clone()) : moments, elements);
  }

  private double[] spread(double[] coordinates) {
    double[] all = new double[grid.size()];
    for (int k = 0; k < elements.length; k++) {
      all[elements[k]] = coordinates[k];
    }
    return all;
  }
}
