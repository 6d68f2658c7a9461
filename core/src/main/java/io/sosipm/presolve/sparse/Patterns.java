package io.sosipm.presolve.sparse;

import io.sosipm.conditions.sparse.BlockPattern;
import io.sosipm.conditions.sparse.Expansion;
import io.sosipm.conditions.sparse.PatternReduction;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The cliques and the symmetries of each part of an expansion, from which a rung makes its
 * patterns.
 *
 * @param thinned whether some weights are left out. That may find a proof, but shows nothing about
 *     what cannot be proved.
 */
public record Patterns(
    Expansion expansion,
    Rung rung,
    Orders orders,
    List<Cliques> cliques,
    List<Signs> signs,
    boolean thinned) {
  /**
   * The orders that the cliques are to have.
   *
   * @param lowest whether each starts at the lowest that its own terms need, and not at that of its
   *     condition
   * @param raise what is added to that of each condition
   * @param demands further ones, for a minimisation
   */
  public record Orders(boolean lowest, int raise, List<Cliques.Clique> demands) {
    /** The next orders that are the same for all cliques. */
    public Orders level() {
      return new Orders(false, lowest ? 0 : raise + 1, List.of());
    }

    /** These and some more. */
    public Orders with(List<Cliques.Clique> more) {
      return new Orders(lowest, raise, Stream.concat(demands.stream(), more.stream()).toList());
    }
  }

  /** Finds the structure, at a cost that is about that of the data. */
  public static Patterns of(Expansion expansion, Rung rung, Orders orders) {
    List<Cliques> cliques = new ArrayList<>();
    List<Signs> signs = new ArrayList<>();
    for (Expansion.Part part : expansion.parts()) {
      int order = expansion.conditions().leastOrderOf(part.condition(), part.degree());
      int floor =
          orders.lowest() && !rung.isWhole()
              ? Math.min(1, order)
              : order + (part.set().grading().plain() > 0 ? orders.raise() : 0);
      cliques.add(Cliques.of(part, rung, floor, orders.demands()));
      signs.add(rung.signs() ? Signs.of(part) : Signs.none(part.set()));
    }
    return new Patterns(expansion, rung, orders, cliques, signs, false);
  }

  /** These without the weights that are all but constant in their frames. */
  public Patterns withoutIdleWeights() {
    return new Patterns(
        expansion,
        rung,
        orders,
        cliques,
        signs,
        expansion.parts().stream()
            .flatMap(part -> part.set().weights().stream())
            .anyMatch(CliquePattern::isIdle));
  }

  /** Makes the patterns, and reduces them. */
  public PatternReduction reduction() {
    List<BlockPattern> patterns = new ArrayList<>();
    for (Expansion.Part part : expansion.parts()) {
      int k = patterns.size();
      patterns.add(
          part.condition().isIdentity()
              ? BlockPattern.NONE
              : pattern(part, cliques.get(k), signs.get(k)));
    }
    return new PatternReduction(expansion, patterns);
  }

  private BlockPattern pattern(Expansion.Part part, Cliques own, Signs symmetries) {
    BlockPattern full = CliquePattern.of(part.set(), own, symmetries, thinned);
    boolean split = rung.rounds() > 0 && own.order() > 0;
    BlockPattern scalar =
        Redundancy.removed(
            part.set(), split ? TermPattern.of(part, full, rung, symmetries) : full, !split);
    return new BlockPattern(
        Stream.concat(
                scalar.squares().stream(),
                CliquePattern.ofMatrices(part.set(), own, symmetries).stream())
            .toList(),
        scalar.multiples());
  }

  /** The cliques of the inequalities. */
  public Stream<Cliques> cones() {
    return IntStream.range(0, cliques.size())
        .filter(k -> !expansion.parts().get(k).condition().isIdentity())
        .mapToObj(cliques::get);
  }

  /**
   * A sum over the cliques of the inequalities.
   *
   * @param cost from a clique's elements up to so many times its order, and about the classes that
   *     signs split them into
   */
  public double sum(DoubleBinaryOperator cost, int times) {
    double sum = 0;
    for (int k = 0; k < cliques.size(); k++) {
      double[] sizes =
          expansion.parts().get(k).condition().isIdentity()
              ? new double[0]
              : cliques.get(k).sizes(times);
      for (int c = 0; c < sizes.length; c++) {
        sum +=
            cost.applyAsDouble(
                sizes[c],
                Math.scalb(1.0, signs.get(k).rankOn(cliques.get(k).list().get(c).variables())));
      }
    }
    return sum;
  }

  /** About the flops of a factor without term sparsity. */
  public double factorFlops() {
    return sum((size, classes) -> Math.pow(Math.max(size / classes, Math.sqrt(size)), 3) / 3, 2);
  }

  /** The highest order of any clique. */
  public int order() {
    return cones().mapToInt(Cliques::order).max().orElse(0);
  }

  /** The sizes, with Gram matrices of these. */
  public Structure structure(List<Integer> blocks) {
    return new Structure(
        rung.kind(),
        cones().mapToInt(each -> each.list().size()).sum(),
        cones().mapToInt(Cliques::largest).max().orElse(0),
        blocks.size(),
        blocks.stream().reduce(0, Math::max));
  }
}
