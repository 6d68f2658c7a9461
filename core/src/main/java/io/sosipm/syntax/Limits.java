package io.sosipm.syntax;

/** What the readers accept. docs/language.md lists the same figures. */
public final class Limits {
  /** The size of a file. */
  public static final int FILE_BYTES = 64 << 20;

  /** The size of all the files of an SDPB program, which are streamed. */
  public static final long SDPB_BYTES = 16L << 30;

  /** Parentheses, calls and powers within each other. */
  public static final int NESTING = 200;

  /** The total degree of any expression. */
  public static final int DEGREE = 20_000;

  /** The digits of a number as written, and the size of its decimal exponent. */
  public static final int DIGITS = 100_000;

  /** The digits of a number that arithmetic produces. */
  public static final int COMPUTED_DIGITS = 500_000;

  /** The characters of a name. */
  public static final int NAME_LENGTH = 200;

  /** The terms of an expanded polynomial. */
  public static final int TERMS = 1_000_000;

  /** The entries of a vector, a matrix or a table of data. */
  public static final int ENTRIES = 1_000_000;

  /** The tokens of an expression or a statement that is repeated. */
  public static final int REPEATED_TOKENS = 1_000_000;

  /** The variables of a problem. */
  public static final int VARIABLES = 10_000;

  /** The constraints of a problem, and likewise its unknowns and its definitions. */
  public static final int CONSTRAINTS = 100_000;

  private Limits() {}
}
