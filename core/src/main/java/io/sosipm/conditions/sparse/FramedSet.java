package io.sosipm.conditions.sparse;

import io.sosipm.conditions.Domain;
import io.sosipm.exact.Bounds;
import io.sosipm.exact.Frame;
import io.sosipm.exact.Grading;
import io.sosipm.exact.PolynomialMatrix;
import io.sosipm.exact.SparseFrame;
import io.sosipm.exact.SparseTerms;
import io.sosipm.poly.Basis;
import io.sosipm.poly.Polynomial;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.fraction.BigFraction;

/**
 * A domain's weights and equations in a frame. A variable that the box leaves one value is replaced
 * by it, which changes nothing on the set.
 */
public final class FramedSet {
  private static final BigFraction COVERED = new BigFraction(4);

  private final Domain domain;
  private final List<Bounds> box;
  private final SparseFrame frame;
  private final BitSet fixed = new BitSet();
  private final List<SparseTerms> weights;
  private final List<SparseTerms> equations;
  private final List<SparseTerms[][]> matrices;
  private final Grading grading;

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
    matrices = domain.matrices().stream().map(this::pull).toList();
    grading = domain.grading();
  }

  /** Entry (a, b) is in units of 2^(d_a + d_b + s), a congruence that levels the diagonal. */
  private SparseTerms[][] pull(PolynomialMatrix matrix) {
    int size = matrix.size();
    SparseTerms[][] entries = new SparseTerms[size][];
    Arrays.setAll(
        entries,
        a ->
            IntStream.range(0, size)
                .mapToObj(b -> frame.pull(matrix.get(a, b)))
                .toArray(SparseTerms[]::new));
    int[] d = new int[size];
    Arrays.setAll(d, a -> entries[a][a].size() > 0 ? entries[a][a].exponent() / 2 : 0);
    int s =
        IntStream.range(0, size)
            .flatMap(
                a ->
                    IntStream.rangeClosed(0, a)
                        .filter(b -> entries[a][b].size() > 0)
                        .map(b -> entries[a][b].exponent() - d[a] - d[b]))
            .max()
            .orElse(0);
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < size; b++) {
        entries[a][b] = entries[a][b].over(d[a] + d[b] + s);
      }
    }
    return entries;
  }

  public Grading grading() {
    return grading;
  }

  /** In the order of {@link Domain#matrices}. */
  public List<SparseTerms[][]> matrices() {
    return matrices;
  }

  /** What multiplies the product of two elements of a block. */
  public SparseTerms weight(BlockPattern.Support block, int a, int b) {
    return block.isForMatrix()
        ? matrices.get(block.constraint())[block.rows().get(a)][block.rows().get(b)]
        : weights.get(block.constraint());
  }

  /** Whether it has the weight or the matrix that a block is for. */
  public boolean has(BlockPattern.Support block) {
    return block.isForMatrix()
        ? block.constraint() < matrices.size()
            && Collections.max(block.rows()) < matrices.get(block.constraint()).length
        : block.constraint() < weights.size();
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

  /**
   * Whether the box does not reach far beyond the frame in a variable, so that its powers stay
   * moderate on the set.
   */
  public boolean isCovered(int variable) {
    return frame()
        .reach(variable, box.get(variable))
        .filter(reach -> reach.compareTo(COVERED) <= 0)
        .isPresent();
  }

  /** The same for all. */
  public boolean isCovered() {
    return IntStream.range(0, size()).allMatch(this::isCovered);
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
