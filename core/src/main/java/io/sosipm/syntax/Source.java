package io.sosipm.syntax;

/**
 * A text with a name, which turns offsets into messages.
 *
 * @param name the file's name as the user gave it
 * @param text the content, with a line feed at each line's end
 */
public record Source(String name, String text) {
  private static final int CONTEXT = 70;
  private static final int QUOTED = 40;

  /** An error that gives file, line and column, and shows the line with a mark under the place. */
  public SyntaxException error(int offset, String cause) {
    int at = Math.max(0, Math.min(offset, text.length()));
    int start = text.lastIndexOf('\n', at - 1) + 1;
    int end = text.indexOf('\n', at) < 0 ? text.length() : text.indexOf('\n', at);
    int from = Math.max(start, at - CONTEXT);
    int to = Math.min(end, at + CONTEXT);
    String before = (from > start ? "..." : "") + printable(text.substring(from, at));
    String after = printable(text.substring(at, to)) + (to < end ? "..." : "");
    String place = name + ":" + line(at) + ":" + (text.codePointCount(start, at) + 1);
    String mark = " ".repeat(before.codePointCount(0, before.length())) + "^";
    return new SyntaxException(place + ": " + cause + "\n  " + before + after + "\n  " + mark);
  }

  /** The number of the line that holds an offset, from 1. */
  public int line(int offset) {
    int line = 1;
    for (int i = 0; i < offset; i++) {
      line += text.charAt(i) == '\n' ? 1 : 0;
    }
    return line;
  }

  /** A piece of input in quotes, cut short and safe for a terminal. */
  public static String quote(String piece) {
    return quote(piece, QUOTED);
  }

  /** The same, with up to so many characters. */
  public static String quote(String piece, int most) {
    boolean cut = piece.length() > most;
    return "'" + printable(cut ? piece.substring(0, most) + "..." : piece) + "'";
  }

  private static String printable(String piece) {
    StringBuilder shown = new StringBuilder();
    piece.codePoints().forEach(c -> shown.appendCodePoint(isVisible(c) ? c : ' '));
    return shown.toString();
  }

  private static boolean isVisible(int codePoint) {
    int type = Character.getType(codePoint);
    return type != Character.CONTROL && type != Character.FORMAT && type != Character.SURROGATE;
  }
}
