package io.sosipm.rounding;

import io.sosipm.certificate.Claim;
import io.sosipm.certificate.Identity;
import io.sosipm.conditions.Condition;
import io.sosipm.exact.Gram;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.Vectors;
import io.sosipm.model.Constraint;
import io.sosipm.poly.Polynomial;
import io.sosipm.poly.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.hipparchus.fraction.BigFraction;

/**
 * Lays all the numbers of a certificate out as one vector: the task's free numbers, then the
 * coefficients of the multipliers, then the lower triangles of the Gram matrices, row by row.
 */
final class Parameters {
  private final Task task;
  private final List<Face> faces;
  private final List<Multiplier> multipliers = new ArrayList<>();
  private final List<Block> blocks = new ArrayList<>();
  private final int gramStart;
  private final int size;

  /** Where a multiplier's coefficients are. */
  record Multiplier(int claim, Face.Ideal ideal, int offset) {}

  /** Where a Gram matrix is. It belongs to a draft's term, and is never empty. */
  record Block(int claim, int term, SquareBasis span, double scale, int offset) {
    int index(int row, int column) {
      return offset + row * (row + 1) / 2 + column;
    }

    /** Puts this block's values, rounded, into the same places of another vector. */
    void round(double[] values, DecimalGrid grid, BigFraction[] rounded) {
      for (int j = offset; j < offset + span.entries(); j++) {
        rounded[j] = grid.round(values[j]);
      }
    }

    /** The Gram matrix, times the size of the weight over that of the claim. */
    Matrix scaledGram(double[] values) {
      Matrix gram = Matrix.zeros(span.size(), span.size());
      for (int i = 0; i < span.size(); i++) {
        for (int j = 0; j <= i; j++) {
          gram.set(i, j, scale * values[index(i, j)]);
        }
      }
      return gram.mirrorLower();
    }
  }

  Parameters(Task task, List<Face> faces) {
    this.task = task;
    this.faces = faces;
    int offset = task.freeCount();
    for (int claim = 0; claim < faces.size(); claim++) {
      for (Face.Ideal ideal : faces.get(claim).ideals()) {
        multipliers.add(new Multiplier(claim, ideal, offset));
        offset += ideal.exponents().size();
      }
    }
    gramStart = offset;
    for (int claim = 0; claim < faces.size(); claim++) {
      List<SquareBasis> spans = faces.get(claim).spans();
      for (int term = 0; term < spans.size(); term++) {
        SquareBasis span = spans.get(term);
        if (span.size() > 0) {
          blocks.add(
              new Block(
                  claim,
                  term,
                  span,
                  Math.scalb(span.scale(), -faces.get(claim).exponent()),
                  offset));
          offset += span.entries();
        }
      }
    }
    size = offset;
  }

  /** The layout for all of a draft. */
  static Parameters of(Task task, Draft draft, Lettering lettering) {
    List<Face> faces = new ArrayList<>();
    for (Condition condition : task.conditions().list()) {
      Draft.Part part = draft.parts().get(condition.index());
      List<Constraint> set = condition.requirement().domain();
      faces.add(
          part == null
              ? Face.withoutSquares(
                  condition.isVoid() ? List.of() : set,
                  draft.frame(condition.variables()),
                  draft.presolved().order(condition),
                  task.exponentOf(condition, draft))
              : Face.of(set, part, lettering));
    }
    return new Parameters(task, faces);
  }

  /** The layout with each block's span replaced. */
  Parameters withSpans(Function<Block, SquareBasis> replacement) {
    List<Face> changed = faces.stream().map(f -> f.with(new ArrayList<>(f.spans()))).toList();
    for (Block block : blocks) {
      changed.get(block.claim()).spans().set(block.term(), replacement.apply(block));
    }
    return new Parameters(task, changed);
  }

  static BigFraction[] zeros(int count) {
    BigFraction[] zeros = new BigFraction[count];
    Arrays.fill(zeros, BigFraction.ZERO);
    return zeros;
  }

  Task task() {
    return task;
  }

  List<Face> faces() {
    return faces;
  }

  List<Multiplier> multipliers() {
    return multipliers;
  }

  List<Block> blocks() {
    return blocks;
  }

  /** The numbers before this index may have either sign, and the rest are Gram entries. */
  int gramStart() {
    return gramStart;
  }

  int size() {
    return size;
  }

  /** The largest entry of any scaled Gram matrix. */
  double largest(double[] values) {
    return blocks.stream()
        .mapToDouble(block -> block.scaledGram(values).maxAbs())
        .reduce(0, Math::max);
  }

  /** A draft's numbers, with all multipliers zero; see {@link Draft.Part#roots} for the padding. */
  double[] read(Draft draft, boolean padded) {
    double[] values = Arrays.copyOf(task.free(draft), size);
    for (Block block : blocks) {
      Draft.Part part = Objects.requireNonNull(draft.parts().get(block.claim()));
      Matrix gram = block.span().gram(part, block.term(), padded);
      for (int i = 0; i < gram.rows(); i++) {
        for (int j = 0; j <= i; j++) {
          values[block.index(i, j)] = gram.get(i, j);
        }
      }
    }
    if (!Double.isFinite(Vectors.maxAbs(values))) {
      throw new NoProof("its numbers are beyond the range of double precision");
    }
    return values;
  }

  List<Identity> identities(BigFraction[] values) {
    List<Identity> identities = new ArrayList<>();
    for (Face face : faces) {
      identities.add(
          new Identity(face.frame(), face.basis(), new ArrayList<>(), new ArrayList<>()));
    }
    for (Block block : blocks) {
      BigFraction[][] lower = new BigFraction[block.span().size()][];
      Arrays.setAll(
          lower, i -> Arrays.copyOfRange(values, block.index(i, 0), block.index(i, i + 1)));
      identities.get(block.claim()).squares().add(block.span().squares(new Gram(lower)));
    }
    for (Multiplier each : multipliers) {
      Identity identity = identities.get(each.claim());
      List<Term> terms = new ArrayList<>();
      for (int[] exponents : each.ideal().exponents()) {
        terms.add(new Term(exponents, values[each.offset() + terms.size()]));
      }
      Polynomial value =
          Polynomial.fromTerms(identity.frame().variables(), identity.basis(), terms);
      if (!value.isZero()) {
        identity.multiples().add(new Identity.Multiple(each.ideal().numbers(), value));
      }
    }
    return identities;
  }

  /** What each identity lacks, in its scaled variables. */
  List<Polynomial> residuals(BigFraction[] values) {
    List<Polynomial> residuals = new ArrayList<>(task.claims(values));
    List<Identity> identities = identities(values);

    for (int claim = 0; claim < faces.size(); claim++) {
      Claim stated =
          new Claim(
              residuals.get(claim), task.conditions().list().get(claim).requirement().domain());
      residuals.set(claim, stated.residual(identities.get(claim)));
    }
    return residuals;
  }
}
