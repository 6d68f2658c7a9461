package io.sosipm.judge;

import io.sosipm.conditions.Domain;
import io.sosipm.exact.BasisProducts;
import io.sosipm.exact.Exponents;
import io.sosipm.exact.Frame;
import io.sosipm.exact.RoundedTerms;
import io.sosipm.linalg.Matrix;
import io.sosipm.poly.Polynomial;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The coefficients of what a {@link FloatIdentity} misses, each with a bound on its rounding error.
 */
public final class Residual {

  private final Exponents all;
  private final BasisProducts products;
  private final Totals totals;

  private Residual(FloatIdentity identity) {
    all = identity.all();
    products = new BasisProducts(all, identity.basis());
    totals = new Totals(all.size());
  }

  /** p / 2^exponent, less the identity's sums. */
  public static Residual of(Polynomial claim, Domain domain, FloatIdentity identity) {
    Frame frame = identity.frame();
    Residual residual = new Residual(identity);
    RoundedTerms p = RoundedTerms.of(frame, identity.basis(), claim);
    int shift = p.exponent() - identity.exponent();
    for (int k = 0; k < p.coefficients().length; k++) {
      residual.totals.addRounded(
          identity.all().indexOf(p.exponents().get(k)), p.coefficients()[k], shift);
    }
    List<Polynomial> weights = domain.weights();
    for (FloatIdentity.Squares term : identity.squares()) {
      Residual sigma = new Residual(identity);
      boolean plain = term.support().equals(identity.plainSupport()) && term.weight() == 0;
      sigma.addSquares(term.support(), term.root(), plain ? identity.room() : 0);
      residual.subtract(
          RoundedTerms.of(frame, identity.basis(), weights.get(term.weight())), sigma);
    }
    for (FloatIdentity.Multiple term : identity.multiples()) {
      Residual q = new Residual(identity);
      for (int k = 0; k < term.support().size(); k++) {
        q.totals.add(identity.all().indexOfKey(term.support().key(k)), term.coefficients()[k], 0);
      }
      residual.subtract(
          RoundedTerms.of(frame, identity.basis(), domain.equations().get(term.equation())), q);
    }
    return residual;
  }

  private void addSquares(Exponents support, Matrix root, double room) {
    Matrix gram = root.timesOwnTranspose();
    double[] norms = Totals.gramErrors(gram, root);
    for (int b = 0; b < norms.length; b++) {
      addProduct(support.get(b), support.get(b), room, 0);
      addColumn(support, gram, norms, b);
    }
  }

  private void addColumn(Exponents support, Matrix gram, double[] norms, int b) {
    for (int a = b; a < norms.length; a++) {
      int times = a == b ? 1 : 2;
      addProduct(
          support.get(a), support.get(b), times * gram.get(a, b), times * norms[a] * norms[b]);
    }
  }

  private void subtract(RoundedTerms weight, Residual factor) {
    for (int k = 0; k < weight.coefficients().length; k++) {
      double w = weight.coefficients()[k];
      for (int i = 0; i < all.size(); i++) {
        double value = factor.totals.value(i);
        double error = factor.totals.error(i);
        if (error != 0) {
          addProduct(
              weight.exponents().get(k),
              all.get(i),
              -w * value,
              Totals.productError(w, value, error));
        }
      }
    }
  }

  private void addProduct(int[] alpha, int[] beta, double value, double error) {
    int count = products.multiply(alpha, beta);
    for (int k = 0; k < count; k++) {
      totals.add(products.index(k), value / count, error / count);
    }
  }

  /** The coefficients, in the order of the identity's set. */
  public double[] values() {
    return IntStream.range(0, all.size()).mapToDouble(totals::value).toArray();
  }

  /** At least the size of a coefficient. It is zero only if nothing at all has reached it. */
  double size(int index) {
    return totals.size(index);
  }

  /** About the least that a coefficient can be. */
  double least(int index) {
    return totals.least(index);
  }
}
