package io.sosipm.conditions.sparse;

import io.sosipm.conditions.Domain;
import io.sosipm.exact.Bounds;
import io.sosipm.exact.Frame;
import io.sosipm.exact.SparseFrame;
import io.sosipm.exact.SparseTerms;
import io.sosipm.poly.Basis;
import io.sosipm.poly.Polynomial;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;

/**
 * A domain's weights and equations in a frame. A variable that the box leaves one value is replaced
 * by it, which changes nothing on the set.
 */
public final class FramedSet {
  private final Domain domain;
  private final List<Bounds> box;
  private final SparseFrame frame;
  private final BitSet fixed = new BitSet();
  private final List<SparseTerms> weights;
  private final List<SparseTerms> equations;

  /** Moves a domain that lies within a box. */
  public FramedSet(Domain domain, List<Bounds> box, Frame frame, Basis basis) {
    if (!frame.variables().equals(domain.variables())) {
      throw new IllegalArgumentException("the frame is not in the variables of the set");
    }
    this.domain = domain;
    this.box = box;
    for (int j = 0; j < box.size(); j++) {
      Optional<BigFraction> centre = Optional.of(frame.centre().get(j));
      fixed.set(j, box.get(j).low().equals(centre) && box.get(j).high().equals(centre));
    }
    this.frame = new SparseFrame(frame, basis, fixed);
    weights = domain.weights().stream().map(this.frame::pull).toList();
    equations = domain.equations().stream().map(this.frame::pull).toList();
  }

  public Domain domain() {
    return domain;
  }

  public List<Bounds> box() {
    return box;
  }

  public Frame frame() {
    return frame.frame();
  }

  public Basis basis() {
    return frame.basis();
  }

  /** The number of variables. */
  public int size() {
    return box.size();
  }

  public boolean isFixed(int variable) {
    return fixed.get(variable);
  }

  /** Whether the box is finite. */
  public boolean isBounded() {
    return box.stream().allMatch(Bounds::isFinite);
  }

  /** In the order of {@link Domain#weights}. */
  public List<SparseTerms> weights() {
    return weights;
  }

  /** In the order of {@link Domain#equations}. */
  public List<SparseTerms> equations() {
    return equations;
  }

  /** Terms with the same values on the set as a polynomial in the user's variables. */
  public SparseTerms pull(Polynomial polynomial) {
    return frame.pull(polynomial);
  }

  /** The terms of a polynomial that is already in t. */
  public SparseTerms terms(Polynomial inFrame) {
    return frame.terms(inFrame);
  }
}
