package io.sosipm.syntax;

import io.sosipm.syntax.Token.Kind;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Splits a source into tokens, one at a time, and joins the lines that continue each other. */
final class Tokenizer {
  private final Source source;
  private final String text;
  private final Map<String, String> names = new HashMap<>();
  private final Deque<Token> pending = new ArrayDeque<>();
  private int position;
  private int depth;
  private int brackets;
  private boolean lineHasRelation;
  private Token last = new Token(Kind.LINE_END, "", 0);

  Tokenizer(Source source) {
    this.source = source;
    this.text = source.text();
  }

  Token next() {
    last = pending.isEmpty() ? scan() : pending.remove();
    return last;
  }

  void forgetRelation() {
    lineHasRelation = false;
  }

  private Token scan() {
    int lineEnd = skipSpace();
    if (lineEnd >= 0 && !continuesLine()) {
      lineHasRelation = false;
      return new Token(Kind.LINE_END, "", lineEnd);
    }
    if (position >= text.length()) {
      return new Token(Kind.END, "", position);
    }
    int c = text.codePointAt(position);
    if (atRange() || (c == '!' && charAt(position + 1) == '=')) {
      position += 2;
      return new Token(
          c == '.' ? Kind.RANGE : Kind.UNEQUAL,
          text.substring(position - 2, position),
          position - 2);
    }
    if (Characters.isQuote(c)) {
      return string();
    }
    if (Characters.isDigit(c) || (c == '.' && Characters.isDigit(charAt(position + 1)))) {
      return number();
    }
    Kind symbol = Characters.symbol(c);
    if (symbol != null) {
      return symbol(symbol);
    }
    if (c == '⁻' || Characters.superscript(c) >= 0) {
      return superscript();
    }
    if (Characters.startsName(c)) {
      return name();
    }
    throw source.error(position, Characters.complaint(c));
  }

  private boolean atRange() {
    return charAt(position) == '.' && charAt(position + 1) == '.';
  }

  private Token string() {
    int start = position++;
    while (!Characters.isQuote(charAt(position))) {
      if (position == text.length() || text.charAt(position++) == '\n') {
        throw source.error(start, "this quote is not closed on its line");
      }
    }
    return new Token(Kind.STRING, text.substring(start + 1, position++), start);
  }

  /** Skips blanks, comments and line ends, and returns where the first line ended, or −1. */
  private int skipSpace() {
    int lineEnd = -1;
    while (position < text.length()) {
      char c = text.charAt(position);
      if (c == '#') {
        int end = text.indexOf('\n', position);
        position = end < 0 ? text.length() : end;
      } else if (c == '\n' || Characters.isBlank(c)) {
        lineEnd = c == '\n' && lineEnd < 0 ? position : lineEnd;
        position++;
      } else {
        break;
      }
    }
    return lineEnd;
  }

  private boolean continuesLine() {
    if (depth > 0 || last.kind().isInfix() || last.kind() == Kind.LINE_END) {
      return true;
    }
    Kind first = Characters.symbol(charAt(position));
    return first != null && first.isInfix() && !(first == Kind.MINUS && lineHasRelation);
  }

  private Token symbol(Kind kind) {
    int start = position++;
    char c = text.charAt(start);
    char following = charAt(position);
    if (c == '*' && following == '*') {
      position++;
      return new Token(Kind.POWER, "**", start);
    }
    if (c == '/' && (following == '/' || following == '*')) {
      throw source.error(start, "unexpected '/" + following + "'; a comment starts with #");
    }
    if (following == c && (c == '<' || c == '>')) {
      position++;
      lineHasRelation |= depth == 0;
      return new Token(c == '<' ? Kind.BELOW : Kind.ABOVE, text.substring(start, position), start);
    }
    if (following == '=' && (c == '<' || c == '>' || c == '=')) {
      position++;
    }
    if (kind == Kind.LINE_END && brackets > 0) {
      return new Token(Kind.ROW_END, ";", start);
    }
    boolean relation = depth == 0 && (kind.isRelation() || (c == '[' && last.isIn()));
    lineHasRelation = kind != Kind.LINE_END && (lineHasRelation || relation);
    depth = Math.max(0, depth + kind.nesting());
    brackets = Math.max(0, brackets + (c == '[' || c == ']' ? kind.nesting() : 0));
    return new Token(kind, text.substring(start, position), start);
  }

  private Token number() {
    int start = position;
    skipDigits();
    if (charAt(position) == '.' && !atRange()) {
      position++;
      skipDigits();
    }
    if (charAt(position) == 'e' || charAt(position) == 'E') {
      Kind sign = Characters.symbol(charAt(position + 1));
      int digits = position + (sign == Kind.PLUS || sign == Kind.MINUS ? 2 : 1);
      if (Characters.isDigit(charAt(digits))) {
        position = digits;
        skipDigits();
      }
    }
    if (charAt(position) == '.' && !atRange()) {
      throw source.error(position, "a number has at most one decimal point, before its exponent");
    }
    return new Token(Kind.NUMBER, text.substring(start, position), start);
  }

  private Token superscript() {
    int start = position;
    if (charAt(position) == '⁻') {
      pending.add(new Token(Kind.MINUS, "-", position++));
    }
    StringBuilder digits = new StringBuilder();
    while (Characters.superscript(charAt(position)) >= 0) {
      digits.append(Characters.superscript(charAt(position++)));
    }
    if (digits.isEmpty()) {
      throw source.error(start, "a raised minus needs raised digits after it");
    }
    pending.add(new Token(Kind.NUMBER, digits.toString(), start));
    return new Token(Kind.POWER, "^", start);
  }

  private Token name() {
    int start = position;
    if (charAt(start + 1) == '.' && text.regionMatches(true, start, "s.t", 0, 3)) {
      position += charAt(start + 3) == '.' ? 4 : 3;
      return new Token(Kind.NAME, "s.t.", start);
    }
    while (position < text.length() && Characters.continuesName(text.codePointAt(position))) {
      position += Character.charCount(text.codePointAt(position));
    }
    if (position - start > Limits.NAME_LENGTH) {
      throw source.error(start, "a name has more letters than the limit of " + Limits.NAME_LENGTH);
    }
    String name = text.substring(start, position);
    while (charAt(position) == '[') {
      int bracket = position;
      String indices = literalIndices();
      if (indices == null) {
        position = bracket;
        break;
      }
      name = name.concat(indices);
      if (name.length() > 3 * Limits.NAME_LENGTH) {
        throw source.error(start, "this name has too many indices");
      }
    }
    if (charAt(position) == '.' && !atRange()) {
      throw source.error(position, "unexpected '.' after a name; multiply with *");
    }
    return new Token(Kind.NAME, names.computeIfAbsent(name, same -> same), start);
  }

  /** Brackets with nothing but whole numbers, as in q[2, 3], belong to the name, less blanks. */
  private @Nullable String literalIndices() {
    StringBuilder indices = new StringBuilder();
    do {
      indices.append(text.charAt(position++));
      skipBlanks();
      int first = position;
      skipDigits();
      if (position == first) {
        return null;
      }
      indices.append(text, first, position);
      skipBlanks();
    } while (charAt(position) == ',');
    return charAt(position) == ']' ? indices.append(text.charAt(position++)).toString() : null;
  }

  private void skipDigits() {
    while (Characters.isDigit(charAt(position))) {
      position++;
    }
  }

  private void skipBlanks() {
    while (Characters.isBlank(charAt(position))) {
      position++;
    }
  }

  private char charAt(int index) {
    return index >= 0 && index < text.length() ? text.charAt(index) : '\0';
  }
}
