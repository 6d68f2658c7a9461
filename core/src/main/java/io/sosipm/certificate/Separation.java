package io.sosipm.certificate;

import io.sosipm.conditions.sparse.BlockPattern;
import io.sosipm.exact.Frame;
import io.sosipm.poly.Basis;
import io.sosipm.poly.Polynomial;
import io.sosipm.poly.Term;
import java.util.List;
import java.util.Optional;

/**
 * Linear functionals that show what no solution of some conditions can do. Each step has one for
 * each condition. All steps but the last show that some squares must vanish.
 *
 * @param spaces one for each condition
 * @param steps a functional is held as the polynomial whose coefficients, in its space's basis, are
 *     its values on that basis
 * @param patterns one for each condition, if only certificates with these are meant; there is then
 *     one step
 */
public record Separation(
    List<Space> spaces, List<List<Polynomial>> steps, Optional<List<BlockPattern>> patterns) {
  /** A separation from all certificates of the spaces' orders. */
  public Separation(List<Space> spaces, List<List<Polynomial>> steps) {
    this(spaces, steps, Optional.empty());
  }

  /**
   * The basis on which one condition's functionals are given, and the order of its certificates.
   */
  public record Space(Frame frame, Basis basis, int order) {
    /** The terms in this basis of a polynomial in the user's variables. */
    public List<Term> terms(Polynomial polynomial) {
      return frame.pull(polynomial).terms(frame.variables(), basis);
    }
  }
}
