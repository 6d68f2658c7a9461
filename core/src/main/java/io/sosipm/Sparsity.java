package io.sosipm;

import java.util.Locale;

/** The structure that a relaxation uses. Each of the last three includes those before it. */
public enum Sparsity {
  /**
   * Whatever suits the problem. Up to U = 13,000, the answer is never weaker than the dense one.
   * The default.
   */
  AUTO,
  /** The dense relaxation. */
  NONE,
  /** Sign symmetries, which lose nothing. */
  SIGNS,
  /** A sum of squares for each clique of variables that occur together. */
  CLIQUES,
  /** Within each clique, small blocks of the monomials whose products occur. */
  TERMS;

  /** Returns the name on the command line and in results. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
