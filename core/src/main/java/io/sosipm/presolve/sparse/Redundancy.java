package io.sosipm.presolve.sparse;

import io.sosipm.conditions.sparse.BlockPattern;
import io.sosipm.conditions.sparse.FramedSet;
import io.sosipm.exact.Monomial;
import io.sosipm.exact.MonomialTable;
import io.sosipm.exact.SparseTerms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Takes out of a pattern what adds nothing to it, and would leave the dual without an interior. */
final class Redundancy {
  private final FramedSet set;
  private final MonomialTable table;
  private final Map<Integer, Set<Monomial>> multiples = new TreeMap<>();

  /** The equations, by the last variable of their leading element. */
  private final Map<Integer, List<Integer>> byVariable = new HashMap<>();

  private Redundancy(FramedSet set, BlockPattern pattern) {
    this.set = set;
    table = new MonomialTable(set.basis());
    for (BlockPattern.Support multiple : pattern.multiples()) {
      multiples.put(multiple.constraint(), new TreeSet<>(multiple.elements()));
      Monomial lead = set.equations().get(multiple.constraint()).lead();
      if (lead.size() > 0) {
        byVariable
            .computeIfAbsent(lead.variable(lead.size() - 1), key -> new ArrayList<>())
            .add(multiple.constraint());
      }
    }
  }

  /**
   * The pattern without it.
   *
   * @param closed whether the multiples already have all that the blocks' cliques allow
   */
  static BlockPattern removed(FramedSet set, BlockPattern pattern, boolean closed) {
    Redundancy redundancy = new Redundancy(set, pattern);
    List<BlockPattern.Support> squares =
        pattern.multiples().isEmpty()
            ? pattern.squares()
            : pattern.squares().stream()
                .map(block -> redundancy.moduloEquations(block, closed))
                .toList();
    List<BlockPattern.Support> multiples = new ArrayList<>();
    redundancy.multiples.forEach(
        (equation, elements) ->
            multiples.add(new BlockPattern.Support(equation, List.copyOf(elements))));
    multiples.removeIf(multiple -> multiple.size() == 0);
    return new BlockPattern(maximal(squares), multiples);
  }

  /**
   * Where a block holds all of some h m, it can do without the leading element, if h has the
   * multiples for that.
   */
  private BlockPattern.Support moduloEquations(BlockPattern.Support block, boolean closed) {
    Set<Monomial> members = new HashSet<>(block.elements());
    List<Monomial> kept = new ArrayList<>();
    for (Monomial element : block.elements()) {
      int equation = rewriting(element, members);
      if (equation < 0) {
        kept.add(element);
      } else if (!closed) {
        Monomial m = element.over(set.equations().get(equation).lead());
        Set<Monomial> own = Objects.requireNonNull(multiples.get(equation));
        for (Monomial other : block.elements()) {
          table.multiply(
              set.weights().get(block.constraint()),
              m,
              other,
              (number, term, share) -> own.add(table.get(number)));
        }
      }
    }
    return new BlockPattern.Support(block.constraint(), kept);
  }

  /** An equation that rewrites an element in lower members, or −1. */
  private int rewriting(Monomial element, Set<Monomial> members) {
    for (int k = 0; k < element.size(); k++) {
      for (int equation : byVariable.getOrDefault(element.variable(k), List.of())) {
        SparseTerms h = set.equations().get(equation);
        if (h.lead().divides(element) && holdsProduct(members, h, element.over(h.lead()))) {
          return equation;
        }
      }
    }
    return -1;
  }

  private boolean holdsProduct(Set<Monomial> members, SparseTerms h, Monomial m) {
    for (Monomial term : h.elements()) {
      for (int number : table.product(term, m)) {
        if (!members.contains(table.get(number))) {
          return false;
        }
      }
    }
    return true;
  }

  /** The blocks that lie within no other of the same weight. */
  private static List<BlockPattern.Support> maximal(List<BlockPattern.Support> blocks) {
    List<BlockPattern.Support> largestFirst = new ArrayList<>(blocks);
    largestFirst.removeIf(block -> block.size() == 0);
    largestFirst.sort(Comparator.comparingInt(block -> -block.size()));
    Map<Long, List<BlockPattern.Support>> holding = new HashMap<>();
    Set<BlockPattern.Support> kept = Collections.newSetFromMap(new IdentityHashMap<>());
    for (BlockPattern.Support block : largestFirst) {
      List<List<BlockPattern.Support>> lists = new ArrayList<>();
      for (Monomial element : block.elements()) {
        lists.add(
            holding.computeIfAbsent(element.key() + block.constraint(), key -> new ArrayList<>()));
      }
      if (!isWithinOne(block, Collections.min(lists, Comparator.comparingInt(List::size)))) {
        kept.add(block);
        lists.forEach(list -> list.add(block));
      }
    }
    return blocks.stream().filter(kept::remove).toList();
  }

  private static boolean isWithinOne(
      BlockPattern.Support block, List<BlockPattern.Support> others) {
    for (BlockPattern.Support other : others) {
      int found = 0;
      for (int k = 0; k < other.size() && found < block.size(); k++) {
        found += other.elements().get(k).equals(block.elements().get(found)) ? 1 : 0;
      }
      if (found == block.size() && other.constraint() == block.constraint()) {
        return true;
      }
    }
    return false;
  }
}
