package io.sosipm.presolve.sparse;

import java.util.List;

/**
 * One way to make a pattern.
 *
 * @param joined the most variables of a constraint that are put into one clique for the sake of its
 *     multiplier; with {@link #WHOLE}, all variables are one clique
 * @param rounds how often the graph of the terms is extended; 0 for no term sparsity
 * @param chordal whether its blocks are the cliques of a chordal extension, and not its components
 * @param signs whether it uses the sign symmetries
 */
public record Rung(int joined, int rounds, boolean chordal, boolean signs) {
  Rung(int joined, int rounds, boolean chordal) {
    this(joined, rounds, chordal, true);
  }

  private static final int WHOLE = Integer.MAX_VALUE;
  private static final int ALL = WHOLE - 1;

  /**
   * A longer constraint would make a clique that costs more than a sparse problem is worth at
   * first.
   */
  private static final int SHORT = 32;

  public static final Rung TERMS = new Rung(SHORT, 1, true);
  public static final Rung CLIQUES = new Rung(SHORT, 0, false);
  public static final Rung SIGNS = new Rung(WHOLE, 0, false);

  /** The dense relaxation, for the sets that have no other. */
  public static final Rung DENSE = new Rung(WHOLE, 0, false, false);

  /** From the sparsest to the one that loses nothing. */
  public static final List<Rung> LADDER =
      List.of(
          TERMS,
          new Rung(SHORT, 2, true),
          new Rung(SHORT, 1, false),
          CLIQUES,
          new Rung(ALL, 1, true),
          new Rung(ALL, 0, false),
          SIGNS);

  public boolean isWhole() {
    return joined == WHOLE;
  }

  /** The last kind of structure that it uses. */
  public Structure.Kind kind() {
    if (!signs) {
      return Structure.Kind.NONE;
    }
    return rounds > 0
        ? Structure.Kind.TERMS
        : isWhole() ? Structure.Kind.SIGNS : Structure.Kind.CLIQUES;
  }
}
