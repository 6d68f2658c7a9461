package io.sosipm.syntax;

import java.util.Locale;

/**
 * A word of the language.
 *
 * @param kind what it is
 * @param text its spelling
 * @param offset where it starts in the source
 */
public record Token(Kind kind, String text, int offset) {
  /** The kinds of token. */
  public enum Kind {
    NUMBER,
    NAME,
    PLUS,
    MINUS,
    TIMES,
    DIVIDE,
    POWER,
    AT_MOST,
    AT_LEAST,
    BELOW,
    ABOVE,
    EQUAL,
    OPEN,
    CLOSE,
    COMMA,
    COLON,
    UNEQUAL,
    MEMBER,
    OPEN_BRACKET,
    CLOSE_BRACKET,
    ROW_END,
    RANGE,
    TRANSPOSE,
    STRING,
    LINE_END,
    END;

    /** Whether this compares two sides. */
    public boolean isRelation() {
      return this == AT_MOST || this == AT_LEAST || this == EQUAL || isMatrixRelation();
    }

    /** Whether this is {@code <<} or {@code >>}. */
    public boolean isMatrixRelation() {
      return this == BELOW || this == ABOVE;
    }

    /** 1 if this opens parentheses or brackets, −1 if it closes them, and else 0. */
    public int nesting() {
      return switch (this) {
        case OPEN, OPEN_BRACKET -> 1;
        case CLOSE, CLOSE_BRACKET -> -1;
        default -> 0;
      };
    }

    /** Whether this stands between two operands, so that a line cannot end with it. */
    boolean isInfix() {
      return switch (this) {
        case PLUS, MINUS, TIMES, DIVIDE, POWER, COMMA, UNEQUAL, MEMBER -> true;
        default -> isRelation();
      };
    }
  }

  /** The spelling in lower case, by which keywords are recognised. */
  public String word() {
    return kind == Kind.NAME ? text.toLowerCase(Locale.ROOT) : "";
  }

  /** Whether this is the word "in", or the sign for it. */
  public boolean isIn() {
    return kind == Kind.MEMBER || (kind == Kind.NAME && text.equalsIgnoreCase("in"));
  }

  /** The token as a message names it. */
  public String describe() {
    return switch (kind) {
      case LINE_END -> "the end of the line";
      case END -> "the end of the input";
      default -> Source.quote(text);
    };
  }
}
