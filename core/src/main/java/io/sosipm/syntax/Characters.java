package io.sosipm.syntax;

import io.sosipm.syntax.Token.Kind;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The classes of characters, with the variants that editors and pasted formulas bring. */
final class Characters {
  private static final String SUPERSCRIPT_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

  private Characters() {}

  static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  /** Spaces of any width, invisible marks, and the end-of-file mark of DOS. */
  static boolean isBlank(int c) {
    if (c > ' ' && c < 0x7f) {
      return false;
    }
    return c != '\n'
        && (Character.isWhitespace(c)
            || Character.isSpaceChar(c)
            || Character.getType(c) == Character.FORMAT
            || c == 0x1a);
  }

  static boolean startsName(int c) {
    return Character.isLetter(c) || c == '_';
  }

  static boolean continuesName(int c) {
    return isDigit(c)
        || startsName(c)
        || (c >= '₀' && c <= '₉')
        || Character.getType(c) == Character.NON_SPACING_MARK;
  }

  static boolean isQuote(int c) {
    return c == '"' || c == '“' || c == '”' || c == '„';
  }

  /** The value of a raised digit, or −1. */
  static int superscript(int c) {
    return SUPERSCRIPT_DIGITS.indexOf(c);
  }

  static @Nullable Kind symbol(int c) {
    return switch (c) {
      case '+' -> Kind.PLUS;
      case '-', '−', '–', '‐', '‑' -> Kind.MINUS;
      case '*', '·', '×', '⋅', '∙', '∗' -> Kind.TIMES;
      case '/', '÷', '∕', '⁄' -> Kind.DIVIDE;
      case '^' -> Kind.POWER;
      case '<', '≤', '⩽', '≦' -> Kind.AT_MOST;
      case '>', '≥', '⩾', '≧' -> Kind.AT_LEAST;
      case '⪯', '≼', '≺' -> Kind.BELOW;
      case '⪰', '≽', '≻' -> Kind.ABOVE;
      case '=' -> Kind.EQUAL;
      case '(' -> Kind.OPEN;
      case ')' -> Kind.CLOSE;
      case ',' -> Kind.COMMA;
      case ':' -> Kind.COLON;
      case ';' -> Kind.LINE_END;
      case '≠' -> Kind.UNEQUAL;
      case '∈' -> Kind.MEMBER;
      case '[' -> Kind.OPEN_BRACKET;
      case ']' -> Kind.CLOSE_BRACKET;
      case '\'', '’', '′' -> Kind.TRANSPOSE;
      default -> null;
    };
  }

  /** Why a character has no place in the language. */
  static String complaint(int c) {
    String shown = Source.quote(Character.toString(c));
    return switch (c) {
      case '|' -> "an absolute value is not polynomial; write |e| <= a as -a <= e <= a";
      case '√' -> "a square root is not polynomial; for that of a number, write sqrt(2)";
      case '!' -> "unexpected '!'; for a factorial, write factorial(n)";
      case '%' -> "unexpected '%'; a comment starts with #, and a remainder is mod(a, b)";
      case '{', '}' -> "unexpected " + shown + "; group with ( ), and write a range as 1..n";
      case '…' -> "unexpected '…'; write a range as 1..n";
      case 0x1b -> "unexpected escape character; does the file have a terminal's colour codes?";
      case 0 -> "unexpected zero byte; this is not a text file";
      case '∞' -> "infinity is not a number; leave that bound out";
      default -> String.format(Locale.ROOT, "unexpected character %s (U+%04X)", shown, c);
    };
  }
}
