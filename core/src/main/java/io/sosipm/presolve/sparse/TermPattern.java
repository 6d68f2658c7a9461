package io.sosipm.presolve.sparse;

import io.sosipm.conditions.sparse.BlockPattern;
import io.sosipm.conditions.sparse.Expansion;
import io.sosipm.conditions.sparse.FramedSet;
import io.sosipm.exact.Exponents;
import io.sosipm.exact.Monomial;
import io.sosipm.exact.MonomialTable;
import io.sosipm.exact.SparseTerms;
import io.sosipm.linalg.DisjointSets;
import io.sosipm.linalg.sparse.IntList;
import io.sosipm.linalg.sparse.MinimumDegree;
import io.sosipm.poly.Basis;
import io.sosipm.syntax.Interruption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Splits the blocks of a pattern by the graph of its terms (Wang, Magron and Lasserre, 2021). Two
 * elements of a plain block are joined if their product is a term of the data, or a square. Those
 * of other blocks are joined, and a multiple is kept, where the plain blocks or the data have every
 * term that it makes.
 */
final class TermPattern {
  private static final double CALLS = 1e4;

  private final FramedSet set;
  private final BlockPattern full;
  private final Rung rung;

  /** The terms that are known, apart from squares. */
  private final MonomialTable known = new MonomialTable(Basis.MONOMIAL);

  private TermPattern(FramedSet set, BlockPattern full, Rung rung) {
    this.set = set;
    this.full = full;
    this.rung = rung;
  }

  static BlockPattern of(Expansion.Part part, BlockPattern full, Rung rung, Signs signs) {
    TermPattern graph = new TermPattern(part.set(), full, rung);
    Cliques.elements(part).forEach(graph.known::add);
    List<BlockPattern.Support> plain = graph.plain();
    for (int round = 1; round < rung.rounds(); round++) {
      graph.reach(plain);
      graph.extend();
      plain = graph.plain();
    }
    List<BlockPattern.Support> squares = new ArrayList<>(plain);
    // With these the pattern has all that order 1 has, and the moments that points are glued from.
    for (Cliques.Clique clique : Cliques.ofMonomials(part).list()) {
      signs
          .classes(Monomial.upTo(clique.variables(), 1))
          .forEach(linear -> squares.add(new BlockPattern.Support(0, linear)));
    }
    graph.reach(squares);
    graph.cover(squares);
    for (BlockPattern.Support block : full.squares()) {
      if (block.constraint() > 0) {
        squares.addAll(graph.split(block));
      }
    }
    List<BlockPattern.Support> multiples = new ArrayList<>();
    for (BlockPattern.Support multiple : full.multiples()) {
      SparseTerms h = part.set().equations().get(multiple.constraint());
      multiples.add(
          new BlockPattern.Support(
              multiple.constraint(),
              multiple.elements().stream()
                  .filter(m -> graph.count(h, m.key(), parity(m)) == h.size())
                  .toList()));
    }
    return new BlockPattern(squares, multiples);
  }

  private List<BlockPattern.Support> plain() {
    return full.squares().stream()
        .filter(block -> block.constraint() == 0)
        .flatMap(block -> split(block).stream())
        .toList();
  }

  /** Zero for a square, and additive modulo 2. */
  private static long parity(Monomial element) {
    long parity = 0;
    for (int k = 0; k < element.size(); k++) {
      parity ^= element.exponent(k) % 2 == 1 ? Exponents.unitKey(element.variable(k)) : 0;
    }
    return parity;
  }

  /** How many terms of g times an element are known. */
  private int count(SparseTerms g, long key, long parity) {
    int count = 0;
    for (int k = 0; k < g.size(); k++) {
      count += known.find(key + g.element(k).key()) >= 0 || parity == parity(g.element(k)) ? 1 : 0;
    }
    return count;
  }

  /** The pairs of a block's elements that make so many known terms, or more. */
  private List<int[]> edges(BlockPattern.Support block, int least) {
    SparseTerms g = set.weights().get(block.constraint());
    long[] keys = block.elements().stream().mapToLong(Monomial::key).toArray();
    long[] parities = block.elements().stream().mapToLong(TermPattern::parity).toArray();
    List<int[]> edges = new ArrayList<>();
    for (int a = 0; a < keys.length; a++) {
      Interruption.tick();
      for (int b = 0; b < a; b++) {
        if (count(g, keys[a] + keys[b], parities[a] ^ parities[b]) >= least) {
          edges.add(new int[] {b, a});
        }
      }
    }
    return edges;
  }

  private List<BlockPattern.Support> split(BlockPattern.Support block) {
    if (block.size() == 1) {
      return List.of(block);
    }
    List<int[]> edges = edges(block, set.weights().get(block.constraint()).size());
    List<BlockPattern.Support> parts = new ArrayList<>();
    for (int[] members :
        rung.chordal() ? chordal(block.size(), edges) : components(block.size(), edges)) {
      Monomial[] elements = new Monomial[members.length];
      Arrays.setAll(elements, k -> block.elements().get(members[k]));
      parts.add(new BlockPattern.Support(block.constraint(), List.of(elements)));
    }
    return parts;
  }

  /**
   * The cliques of a chordal extension, but for components that cost no more when they are left
   * whole.
   */
  private static List<int[]> chordal(int count, List<int[]> edges) {
    List<int[]> components = components(count, edges);
    if (components.stream().allMatch(members -> cost(members.length) <= 2 * cost(2))) {
      return components;
    }
    int[] componentOf = new int[count];
    List<List<int[]>> cliques = new ArrayList<>();
    for (int[] members : components) {
      Arrays.stream(members).forEach(member -> componentOf[member] = cliques.size());
      cliques.add(new ArrayList<>());
    }
    MinimumDegree.cliques(count, edges)
        .forEach(clique -> cliques.get(componentOf[clique[0]]).add(clique));
    List<int[]> blocks = new ArrayList<>();
    for (int k = 0; k < components.size(); k++) {
      double apart = cliques.get(k).stream().mapToDouble(clique -> cost(clique.length)).sum();
      blocks.addAll(
          cost(components.get(k).length) <= apart ? List.of(components.get(k)) : cliques.get(k));
    }
    return blocks;
  }

  /**
   * A block's part in an iteration: pairs of its entries, and as many again as any block costs in
   * calls.
   */
  private static double cost(int size) {
    return CALLS + Math.pow(size * (size + 1) / 2.0, 2);
  }

  private static List<int[]> components(int count, List<int[]> edges) {
    DisjointSets sets = new DisjointSets(count);
    edges.forEach(edge -> sets.join(edge[0], edge[1]));
    IntList[] members = IntList.several(count);
    for (int k = 0; k < count; k++) {
      members[sets.root(k)].add(k);
    }
    return Arrays.stream(members).filter(list -> list.size() > 0).map(IntList::toArray).toList();
  }

  /** The products of plain blocks become known. */
  private void reach(List<BlockPattern.Support> plain) {
    for (BlockPattern.Support block : plain) {
      for (int a = 0; a < block.size(); a++) {
        for (int b = 0; b < a; b++) {
          known.product(block.elements().get(a), block.elements().get(b));
        }
      }
    }
  }

  /** So do all terms of those products with a constraint that have one known term. */
  private void extend() {
    List<Runnable> additions = new ArrayList<>();
    MonomialTable.Parts nothing = (number, term, share) -> {};
    for (BlockPattern.Support block : full.squares()) {
      SparseTerms g = set.weights().get(block.constraint());
      for (int[] edge : block.constraint() == 0 ? List.<int[]>of() : edges(block, 1)) {
        additions.add(
            () ->
                known.multiply(
                    g, block.elements().get(edge[0]), block.elements().get(edge[1]), nothing));
      }
    }
    for (BlockPattern.Support multiple : full.multiples()) {
      SparseTerms h = set.equations().get(multiple.constraint());
      for (Monomial element : multiple.elements()) {
        if (count(h, element.key(), parity(element)) > 0) {
          additions.add(() -> known.multiply(h, element, Monomial.ONE, nothing));
        }
      }
    }
    additions.forEach(Runnable::run);
  }

  /**
   * Gives each term of a weight times a square a plain block, without which that multiplier would
   * have to be zero.
   */
  private void cover(List<BlockPattern.Support> squares) {
    for (BlockPattern.Support block : full.squares()) {
      SparseTerms g = set.weights().get(block.constraint());
      for (Monomial term : block.constraint() == 0 ? List.<Monomial>of() : g.elements()) {
        for (Monomial a : parity(term) == 0 ? List.<Monomial>of() : block.elements()) {
          if (known.find(term.key() + 2 * a.key()) < 0) {
            Monomial half = lowerHalf(term);
            List<Monomial> pair =
                Stream.of(half.times(a), term.over(half).times(a)).sorted().toList();
            known.product(pair.get(0), pair.get(1));
            squares.add(new BlockPattern.Support(0, pair));
          }
        }
      }
    }
  }

  private static Monomial lowerHalf(Monomial element) {
    Monomial half = Monomial.ONE;
    for (int k = 0, seen = 0; k < element.size(); k++) {
      half =
          half.times(
              Monomial.power(element.variable(k), (seen + element.exponent(k)) / 2 - seen / 2));
      seen += element.exponent(k);
    }
    return half;
  }
}
