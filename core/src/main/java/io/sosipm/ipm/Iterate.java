package io.sosipm.ipm;

import io.sosipm.linalg.Parallel;
import io.sosipm.linalg.Reals;
import io.sosipm.linalg.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A point of the homogeneous embedding. It is immutable, and has nothing of size U×L.
 *
 * @param share the part of the starting residuals that is left, rounding aside
 */
record Iterate(List<OfBlock> blocks, Reals z, double tau, double kappa, double share) {
  /** One block's y, and its terms' X and S. */
  record OfBlock(Reals y, List<Scaling> terms) {
    List<Reals> roots() {
      return terms.stream().map(Scaling::root).toList();
    }

    List<double[]> diagonals() {
      return terms.stream().map(Scaling::d).toList();
    }

    /** About the flops of one L×L product for each term. */
    double termFlops() {
      double flops = 0;
      for (Scaling term : terms) {
        double side = term.size() + 16;
        flops += 2 * side * side * side;
      }
      return flops;
    }
  }

  /** Σ⟨X, S⟩ + τκ. */
  double complementarity() {
    double sum = tau * kappa;
    for (OfBlock block : blocks) {
      for (Scaling term : block.terms) {
        sum += Vectors.dot(term.d(), term.d());
      }
    }
    return sum;
  }

  /** The mean of the complementary products. */
  double mu() {
    int rank = blocks.stream().flatMap(block -> block.terms.stream()).mapToInt(Scaling::size).sum();
    return complementarity() / (rank + 1);
  }

  double termFlops() {
    return blocks.stream().mapToDouble(OfBlock::termFlops).sum();
  }

  /** The same point in a form's present arithmetic. */
  Iterate adopted(OpenForm form) {
    List<OfBlock> same = new ArrayList<>();
    for (OfBlock block : blocks) {
      same.add(
          new OfBlock(
              form.adopt(block.y),
              block.terms.stream()
                  .map(term -> new Scaling(form.adopt(term.root()), term.d()))
                  .toList()));
    }
    return new Iterate(same, form.adopt(z), tau, kappa, share);
  }

  /** The point after a step; empty if that leaves the cone. */
  Optional<Iterate> advance(Direction direction, double step) {
    double nextTau = tau * (1 + step * direction.theta());
    List<Optional<OfBlock>> moved =
        Parallel.map(
            blocks.size(),
            8 * termFlops(),
            j -> advance(blocks.get(j), direction.blocks().get(j), step, nextTau));
    if (moved.stream().anyMatch(Optional::isEmpty)) {
      return Optional.empty();
    }
    return Optional.of(
        new Iterate(
            moved.stream().map(Optional::orElseThrow).toList(),
            z.copy().scale(nextTau, tau).add(step, direction.w()),
            nextTau,
            kappa + step * direction.dkappa(),
            share * (1 - step * direction.share())));
  }

  private Optional<OfBlock> advance(
      OfBlock block, Direction.OfBlock direction, double step, double nextTau) {
    List<Scaling> terms = new ArrayList<>();
    Parallel.map(
            block.terms.size(),
            8 * block.termFlops(),
            i -> block.terms.get(i).advance(step, direction.dx().get(i), direction.ds().get(i)))
        .forEach(term -> term.ifPresent(terms::add));
    Reals y = block.y.copy().scale(nextTau, tau).add(step, direction.e());
    return terms.size() < block.terms.size()
        ? Optional.empty()
        : Optional.of(new OfBlock(y, terms));
  }
}
