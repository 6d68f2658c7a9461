package io.sosipm.ipm;

import io.sosipm.ipm.LinearSystem.Pair;
import io.sosipm.linalg.Matrix;
import io.sosipm.linalg.NumericalException;
import io.sosipm.linalg.wide.Dyadic;
import io.sosipm.linalg.wide.WideMatrix;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Makes a landed wide iterate meet its equations to all its bits. */
record Polishing(WideForm form) {
  /** A pass that gains fewer bits than this is the last. */
  private static final int LEAST_GAIN = 12;

  /**
   * Removes what the doubles of the scaled basis have left in the primal residual, beyond its share
   * of the first one. Each pass gains about 50 bits.
   *
   * @param dualLanded whether the free variables' equations are to hold as well
   * @param spareBits how many more bits the equations are to hold to than the form has
   */
  Iterate polish(Iterate from, boolean dualLanded, int spareBits) {
    LinearSystem system = system(from);
    return new Polishing(form.inBits(Math.min(WideMatrix.MOST_BITS, form.bits() + spareBits)))
        .polish(from, dualLanded, system);
  }

  private Iterate polish(Iterate from, boolean dualLanded, LinearSystem system) {
    List<Residuals.OfBlock> first = residuals(form.start().point()).blocks();
    Iterate point = from.adopted(form);
    for (double before = Double.POSITIVE_INFINITY; ; ) {
      Residuals now = residuals(point);
      List<WideMatrix> excess = new ArrayList<>();
      for (int j = 0; j < first.size(); j++) {
        excess.add(
            WideMatrix.of(
                now.blocks().get(j).primal().plus(-point.share(), first.get(j).primal())));
      }
      WideMatrix free = WideMatrix.of(now.free().scaled(dualLanded ? 1 : 0));
      double size =
          excess.stream()
              .mapToDouble(WideMatrix::log2OfLargest)
              .reduce(free.log2OfLargest(), Math::max);
      if (!(size < before - LEAST_GAIN) || size < -2 * form.bits()) {
        return point;
      }
      before = size;
      point = corrected(point, system.solve(new Pair(List.copyOf(excess), free)), (int) size);
    }
  }

  private LinearSystem system(Iterate point) {
    residuals(point.adopted(form));
    try {
      return form.lastSystem(point);
    } catch (NumericalException tooFewBits) {
      if (!form.sharpen()) {
        throw tooFewBits;
      }
      return system(point);
    }
  }

  /** The change is about 2^exponent in size, which may be below the range of doubles. */
  private Iterate corrected(Iterate point, Pair change, int exponent) {
    List<Iterate.OfBlock> blocks = new ArrayList<>();
    for (Iterate.OfBlock block : point.blocks()) {
      WideMatrix e = WideMatrix.of(change.rows().get(blocks.size()));
      List<Matrix> dx =
          form.blocks().get(blocks.size()).lift(e.copy().scale(Dyadic.powerOfTwo(-exponent)));
      List<Scaling> terms = new ArrayList<>();
      for (Scaling term : block.terms()) {
        WideMatrix move =
            WideMatrix.of(term.rootChange(dx.get(terms.size()))).scale(Dyadic.powerOfTwo(exponent));
        terms.add(new Scaling(term.root().plus(1, move), term.d()));
      }
      blocks.add(new Iterate.OfBlock(block.y().plus(1, e), terms));
    }
    return new Iterate(
        blocks, point.z().plus(1, change.free()), point.tau(), point.kappa(), point.share());
  }

  private Residuals residuals(Iterate point) {
    return Residuals.of(form, point, Collections.nCopies(point.blocks().size(), true));
  }
}
