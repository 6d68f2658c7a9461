package io.sosipm.exact;

import io.sosipm.poly.Basis;
import io.sosipm.poly.Polynomial;
import io.sosipm.poly.SparseTerm;
import io.sosipm.poly.Term;
import io.sosipm.syntax.Interruption;
import io.sosipm.syntax.Lehmer;
import io.sosipm.syntax.WorkBudget;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.fraction.BigFraction;

/**
 * A {@link Frame} and a basis on it, for very many variables: moving a polynomial costs only what
 * its own terms do. It serves one thread.
 */
public final class SparseFrame {
  private final Frame frame;
  private final Basis basis;
  private final Map<String, Integer> places;
  private final BitSet fixed;

  /** The images of elements in one variable, in monomials and in Chebyshev polynomials. */
  private final List<Map<Monomial, SparseTerms>> images = List.of(new HashMap<>(), new HashMap<>());

  /** The same on many variables, which are often alike. */
  private final Map<List<Object>, List<Term>> shapes = new HashMap<>();

  /**
   * Prepares the moves.
   *
   * @param fixed variables that are replaced by their centres
   */
  public SparseFrame(Frame frame, Basis basis, BitSet fixed) {
    this.frame = frame;
    this.basis = basis;
    this.fixed = fixed;
    places = places(frame.variables());
  }

  /** The number of each name. */
  public static Map<String, Integer> places(List<String> variables) {
    Map<String, Integer> places = new HashMap<>();
    variables.forEach(name -> places.put(name, places.size()));
    return places;
  }

  public Frame frame() {
    return frame;
  }

  public Basis basis() {
    return basis;
  }

  /** The terms of a polynomial that is already in t. */
  public SparseTerms terms(Polynomial inFrame) {
    return SparseTerms.of(inFrame, basis, places);
  }

  /** The terms in t of a polynomial in the user's variables. */
  public SparseTerms pull(Polynomial polynomial) {
    Map<Monomial, BigFraction> sum = new HashMap<>();
    for (SparseTerm term : polynomial.sparseTerms(polynomial.basis())) {
      Interruption.tick();
      add(Monomial.of(term, places), polynomial.basis(), 0, Monomial.ONE, term.coefficient(), sum);
    }
    return new SparseTerms(sum);
  }

  /** The same as a polynomial. */
  public Polynomial pulled(Polynomial polynomial) {
    return pull(polynomial).polynomial(frame.variables(), basis);
  }

  private void add(
      Monomial element,
      Basis source,
      int position,
      Monomial done,
      BigFraction factor,
      Map<Monomial, BigFraction> sum) {
    if (position == element.size()) {
      WorkBudget.spend(1000 + Rationals.length(factor));
      BigFraction earlier = sum.get(done);
      sum.put(done, earlier == null ? factor : Lehmer.sum(earlier, factor));
      return;
    }
    SparseTerms image = image(element.variable(position), element.exponent(position), source);
    for (int k = 0; k < image.size(); k++) {
      BigFraction next =
          image.exact(k).equals(BigFraction.ONE) ? factor : Lehmer.product(factor, image.exact(k));
      add(element, source, position + 1, done.times(image.element(k)), next, sum);
    }
  }

  private SparseTerms image(int variable, int exponent, Basis source) {
    Map<Monomial, SparseTerms> known = images.get(source == Basis.MONOMIAL ? 0 : 1);
    Monomial power = Monomial.power(variable, exponent);
    SparseTerms image = known.get(power);
    if (image == null) {
      BigFraction centre = frame.centre().get(variable);
      BigFraction width = fixed.get(variable) ? BigFraction.ZERO : frame.halfWidth().get(variable);
      Map<Monomial, BigFraction> terms = new HashMap<>();
      for (Term term :
          shapes.computeIfAbsent(
              List.of(source, exponent, centre, width),
              key -> moved(source, exponent, centre, width))) {
        terms.put(Monomial.power(variable, term.exponents()[0]), term.coefficient());
      }
      image = new SparseTerms(terms);
      known.put(power, image);
    }
    return image;
  }

  private List<Term> moved(Basis source, int exponent, BigFraction centre, BigFraction width) {
    List<String> t = List.of("t");
    return Frame.unit(t)
        .element(source, new int[] {exponent})
        .affine(t, new BigFraction[] {centre}, new BigFraction[] {width})
        .terms(t, basis);
  }
}
