package io.sosipm.presolve.sparse;

import io.sosipm.conditions.sparse.BlockPattern;
import io.sosipm.conditions.sparse.FramedSet;
import io.sosipm.exact.Monomial;
import io.sosipm.exact.SparseTerms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * The pattern of some cliques. A constraint has a multiplier in each clique that holds it, and else
 * a constant one.
 */
final class CliquePattern {
  private static final double FAINT = 1e-7;

  private CliquePattern() {}

  static BlockPattern of(FramedSet set, Cliques cliques, Signs signs, boolean thinned) {
    List<List<Monomial>> bases =
        cliques.list().stream()
            .map(clique -> set.grading().upTo(clique.variables(), clique.order(), 1))
            .toList();
    List<BlockPattern.Support> squares = new ArrayList<>();
    bases.forEach(
        basis ->
            signs
                .classes(basis)
                .forEach(elements -> squares.add(new BlockPattern.Support(0, elements))));
    for (int i = 1; i < set.weights().size(); i++) {
      SparseTerms g = set.weights().get(i);
      if (isConstant(g) || (thinned && isIdle(g))) {
        continue;
      }
      squares.add(new BlockPattern.Support(i, List.of(Monomial.ONE)));
      for (int c : cliques.holding(g.variables())) {
        int most = Math.floorDiv(2 * cliques.list().get(c).order() - g.degree(), 2);
        for (List<Monomial> elements :
            signs.classes(
                bases.get(c).stream()
                    .filter(element -> set.grading().degree(element) <= most)
                    .toList())) {
          squares.add(new BlockPattern.Support(i, elements));
        }
      }
    }
    List<BlockPattern.Support> multiples = new ArrayList<>();
    for (int j = 0; j < set.equations().size(); j++) {
      SparseTerms h = set.equations().get(j);
      if (h.size() > 0) {
        Set<Monomial> elements = new TreeSet<>(List.of(Monomial.ONE));
        for (int c : cliques.holding(h.variables())) {
          Cliques.Clique clique = cliques.list().get(c);
          elements.addAll(
              set.grading().upTo(clique.variables(), 2 * clique.order() - h.degree(), 2));
        }
        elements.removeIf(element -> signs.of(element) != signs.of(h.lead()));
        multiples.add(new BlockPattern.Support(j, List.copyOf(elements)));
      }
    }
    return new BlockPattern(squares, multiples);
  }

  private static boolean isConstant(SparseTerms g) {
    return g.size() == 0 || (g.degree() == 0 && g.rounded(0) > 0);
  }

  /**
   * Whether a weight is all but a positive constant in the frame, so that doubles could make no use
   * of it.
   */
  static boolean isIdle(SparseTerms g) {
    return !isConstant(g)
        && IntStream.range(0, g.size())
            .allMatch(
                k ->
                    g.element(k).degree() == 0 ? g.rounded(k) > 0 : Math.abs(g.rounded(k)) < FAINT);
  }

  /** The blocks of the terms ⟨S, G⟩ for the set's matrices G. */
  static List<BlockPattern.Support> ofMatrices(FramedSet set, Cliques cliques, Signs signs) {
    Set<BlockPattern.Support> blocks = new LinkedHashSet<>();
    for (int i = 0, first = set.size();
        i < set.matrices().size();
        first += set.matrices().get(i++).length) {
      Cliques.Clique own = Cliques.of(set.matrices().get(i));
      List<List<Monomial>> bases =
          Arrays.stream(cliques.holding(own.variables()))
              .mapToObj(cliques.list()::get)
              .map(
                  clique -> set.grading().upTo(clique.variables(), clique.order() - own.order(), 1))
              .toList();
      for (List<Monomial> basis : bases.isEmpty() ? List.of(List.of(Monomial.ONE)) : bases) {
        Map<Long, BlockPattern.Support> classes = new LinkedHashMap<>();
        int matrix = i;
        for (int row = 0; row < set.matrices().get(i).length; row++) {
          for (Monomial element : basis) {
            BlockPattern.Support block =
                classes.computeIfAbsent(
                    signs.of(element.times(Monomial.power(first + row, 1))),
                    key -> new BlockPattern.Support(matrix, new ArrayList<>(), new ArrayList<>()));
            block.elements().add(element);
            block.rows().add(row);
          }
        }
        blocks.addAll(classes.values());
      }
    }
    return List.copyOf(blocks);
  }
}
