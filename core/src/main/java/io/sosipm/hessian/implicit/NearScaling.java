package io.sosipm.hessian.implicit;

import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.UpperProducts;
import java.util.Arrays;
import java.util.List;

/**
 * Scalings V that are like the true W = G Gᵀ, and whose Hessian H(V) can be inverted. What a
 * direction misses of its equations, r, is made up exactly by V Λ(u) V with u = H(V)⁻¹ r. The
 * squared size of that in the scaled basis is uᵀ H(V W⁻¹ V) u, which is at least rᵀH⁻¹r.
 */
public final class NearScaling {
  private final List<TermMaps> own;
  private final int[] terms;
  private final int[] sizes;
  private final List<Matrix> repairs;
  private final List<Matrix> middles;

  /**
   * Takes the V of some terms; the others have none.
   *
   * @param terms their places among all
   * @param transposedRepairs Jᵀ = G⁻¹ V, so that Jᵀ M J is V M V in the scaled basis
   */
  NearScaling(List<TermMaps> all, int[] terms, List<Matrix> transposedRepairs) {
    own = Arrays.stream(terms).mapToObj(all::get).toList();
    sizes = all.stream().mapToInt(TermMaps::size).toArray();
    this.terms = terms;
    repairs = transposedRepairs.stream().map(Matrix::transposed).toList();
    middles = transposedRepairs.stream().map(j -> UpperProducts.gram(j).mirrorUpper()).toList();
  }

  /** H(V W⁻¹ V) u. */
  public double[] middle(double[] u) {
    return TermMaps.hessianTimes(own, middles, u);
  }

  /** V Λ(u) V in the scaled basis, for each term of the cone. */
  public List<Matrix> repair(double[] u) {
    Matrix[] all = new Matrix[sizes.length];
    for (int i = 0; i < terms.length; i++) {
      all[terms[i]] = own.get(i).lambda(repairs.get(i), u);
    }
    Arrays.setAll(all, i -> all[i] == null ? Matrix.zeros(sizes[i], sizes[i]) : all[i]);
    return List.of(all);
  }
}
