package io.sosipm.presolve.sparse;

import io.sosipm.conditions.sparse.BlockPattern;
import io.sosipm.conditions.sparse.FramedSet;
import io.sosipm.exact.Monomial;
import io.sosipm.exact.SparseTerms;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * The pattern of some cliques. A constraint has a multiplier in each clique that holds it, and else
 * a constant one.
 */
final class CliquePattern {
  private CliquePattern() {}

  static BlockPattern of(FramedSet set, Cliques cliques, Signs signs) {
    List<List<Monomial>> bases =
        cliques.list().stream()
            .map(clique -> Monomial.upTo(clique.variables(), clique.order()))
            .toList();
    List<BlockPattern.Support> squares = new ArrayList<>();
    bases.forEach(
        basis ->
            signs
                .classes(basis)
                .forEach(elements -> squares.add(new BlockPattern.Support(0, elements))));
    for (int i = 1; i < set.weights().size(); i++) {
      SparseTerms g = set.weights().get(i);
      if (g.size() == 0 || (g.degree() == 0 && g.exact(0).signum() > 0)) {
        continue;
      }
      squares.add(new BlockPattern.Support(i, List.of(Monomial.ONE)));
      for (int c : cliques.holding(g.variables())) {
        int most = Math.floorDiv(2 * cliques.list().get(c).order() - g.degree(), 2);
        for (List<Monomial> elements :
            signs.classes(
                bases.get(c).stream().takeWhile(element -> element.degree() <= most).toList())) {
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
          elements.addAll(Monomial.upTo(clique.variables(), 2 * clique.order() - h.degree()));
        }
        elements.removeIf(element -> signs.of(element) != signs.of(h.lead()));
        multiples.add(new BlockPattern.Support(j, List.copyOf(elements)));
      }
    }
    return new BlockPattern(squares, multiples);
  }
}
