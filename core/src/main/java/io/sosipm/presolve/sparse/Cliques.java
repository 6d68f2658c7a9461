package io.sosipm.presolve.sparse;

import io.sosipm.conditions.sparse.Expansion;
import io.sosipm.conditions.sparse.FramedSet;
import io.sosipm.exact.Monomial;
import io.sosipm.exact.SparseTerms;
import io.sosipm.linalg.Vectors;
import io.sosipm.linalg.sparse.IntList;
import io.sosipm.linalg.sparse.MinimumDegree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * The maximal cliques of a chordal extension of a part's variables, each with an order. Two
 * variables are joined if they share a monomial, or a constraint whose multiplier can be more than
 * a constant.
 */
public final class Cliques {
  /** Ascending variables, and the order that they have, or are to have, together. */
  public record Clique(int[] variables, int order) {
    /** Whether it has all of these. */
    public boolean holds(int[] others) {
      for (int variable : others) {
        if (Arrays.binarySearch(variables, variable) < 0) {
          return false;
        }
      }
      return true;
    }
  }

  private final List<Clique> list = new ArrayList<>();
  private final IntList[] ofVariable;
  private final int plain;

  private Cliques(FramedSet set, List<int[]> cliques, int floor, List<Clique> demands) {
    plain = set.grading().plain();
    ofVariable = IntList.several(set.size());
    for (int[] clique : cliques) {
      for (int variable : clique) {
        ofVariable[variable].add(list.size());
      }
      list.add(new Clique(clique, floor));
    }
    for (Clique demand : demands) {
      if (demand.order > floor) {
        grant(demand);
      }
    }
  }

  /**
   * The cliques of a part.
   *
   * @param floor the least order of any
   * @param demands further sets of variables that need an order
   */
  public static Cliques of(Expansion.Part part, Rung rung, int floor, List<Clique> demands) {
    FramedSet set = part.set();
    List<Clique> all = new ArrayList<>(demands);
    for (SparseTerms constraint : constraints(set)) {
      int order = Math.max(floor, (constraint.degree() + 1) / 2);
      int[] variables = constraint.variables();
      if (variables.length <= rung.joined() && 2 * order > constraint.degree()) {
        all.add(new Clique(variables, order));
      }
    }
    for (SparseTerms[][] matrix : set.matrices()) {
      Clique own = of(matrix);
      if (own.variables.length <= rung.joined()) {
        all.add(own);
      }
    }
    for (Monomial element : elements(part)) {
      all.add(new Clique(element.variables(), (set.grading().degree(element) + 1) / 2));
    }
    if (rung.isWhole()) {
      all.add(
          new Clique(IntStream.range(0, set.size()).filter(j -> !set.isFixed(j)).toArray(), floor));
    }
    return new Cliques(
        set, extension(set, all.stream().map(Clique::variables).toList()), floor, all);
  }

  /** The variables of a matrix, and the lowest order that covers it. */
  static Clique of(SparseTerms[][] matrix) {
    List<SparseTerms> entries = Arrays.stream(matrix).flatMap(Arrays::stream).toList();
    return new Clique(
        entries.stream()
            .flatMapToInt(entry -> Arrays.stream(entry.variables()))
            .distinct()
            .sorted()
            .toArray(),
        (entries.stream().mapToInt(SparseTerms::degree).max().orElse(0) + 1) / 2);
  }

  /** The cliques that the monomials alone make, at order 1. */
  public static Cliques ofMonomials(Expansion.Part part) {
    List<int[]> shared = elements(part).stream().map(Monomial::variables).toList();
    return new Cliques(part.set(), extension(part.set(), shared), 1, List.of());
  }

  /** The weights but 1, and then the equations. */
  public static List<SparseTerms> constraints(FramedSet set) {
    List<SparseTerms> all = new ArrayList<>(set.weights().subList(1, set.weights().size()));
    all.addAll(set.equations());
    return all;
  }

  /** The elements of a part and of its constraints. */
  static Set<Monomial> elements(Expansion.Part part) {
    Set<Monomial> all = new LinkedHashSet<>(part.elements());
    constraints(part.set()).forEach(constraint -> all.addAll(constraint.elements()));
    part.set().matrices().stream()
        .flatMap(Arrays::stream)
        .flatMap(Arrays::stream)
        .forEach(entry -> all.addAll(entry.elements()));
    return all;
  }

  private static List<int[]> extension(FramedSet set, List<int[]> joined) {
    Set<int[]> distinct = new TreeSet<>(Arrays::compare);
    joined.stream().filter(each -> each.length > 1).forEach(distinct::add);
    List<int[]> cliques = new ArrayList<>(MinimumDegree.cliques(set.size(), List.copyOf(distinct)));
    cliques.removeIf(clique -> set.isFixed(clique[0]));
    return cliques.isEmpty() ? List.of(new int[0]) : cliques;
  }

  /** Raises the smallest clique that can meet a demand, unless one meets it already. */
  private void grant(Clique demand) {
    int smallest = -1;
    for (int k : holding(demand.variables)) {
      if (list.get(k).order >= demand.order) {
        return;
      }
      smallest =
          smallest < 0 || list.get(k).variables.length < list.get(smallest).variables.length
              ? k
              : smallest;
    }
    list.set(smallest, new Clique(list.get(smallest).variables, demand.order));
  }

  /** The places of the cliques that have all of these variables; just the first one for none. */
  public int[] holding(int[] variables) {
    if (variables.length == 0) {
      return new int[] {0};
    }
    IntList fewest = ofVariable[variables[0]];
    for (int variable : variables) {
      fewest = ofVariable[variable].size() < fewest.size() ? ofVariable[variable] : fewest;
    }
    IntList found = new IntList();
    for (int k = 0; k < fewest.size(); k++) {
      if (list.get(fewest.get(k)).holds(variables)) {
        found.add(fewest.get(k));
      }
    }
    return found.toArray();
  }

  public List<Clique> list() {
    return list;
  }

  /** The most variables of any. */
  public int largest() {
    return list.stream().mapToInt(this::plain).max().orElse(0);
  }

  /** The number of a clique's variables that are no selectors. */
  private int plain(Clique clique) {
    return (int) Arrays.stream(clique.variables).filter(j -> j < plain).count();
  }

  /** The highest order of any. */
  public int order() {
    return list.stream().mapToInt(Clique::order).max().orElse(0);
  }

  /** For each, about the number of elements up to so many times its order. */
  public double[] sizes(int times) {
    double[] sizes = Vectors.filled(list.size(), 1);
    for (int c = 0; c < sizes.length; c++) {
      double own = plain(list.get(c));
      for (int k = 1; k <= times * list.get(c).order; k++) {
        sizes[c] *= 1 + own / k;
      }
      for (int k = 1; k <= times; k++) {
        sizes[c] *= 1 + (list.get(c).variables.length - own) / k;
      }
    }
    return sizes;
  }
}
