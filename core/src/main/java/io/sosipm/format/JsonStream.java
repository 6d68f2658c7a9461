package io.sosipm.format;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonEOFException;
import io.sosipm.model.InputException;
import io.sosipm.syntax.Decimals;
import io.sosipm.syntax.LimitException;
import io.sosipm.syntax.Source;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.hipparchus.fraction.BigFraction;

/**
 * A cursor in a JSON text of any length. Each method reads the value that the cursor is at, and
 * refuses one of another kind with an error at that place.
 */
final class JsonStream {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?+(?:[0-9]++\\.?+[0-9]*+|\\.[0-9]++)(?:[eE][+-]?+[0-9]++)?+");

  /** Reads the value at a cursor. */
  @FunctionalInterface
  interface Walk {
    void over(JsonStream json) throws IOException;
  }

  /** Reads the value at the cursor, and gives what it means. */
  @FunctionalInterface
  interface Element<T> {
    T read() throws IOException;
  }

  /** Reads the value of a key, which is at the cursor. */
  @FunctionalInterface
  interface KeyedValue {
    void read(String key) throws IOException;
  }

  /** Where a value starts, for an error that shows only later. */
  record Position(String file, int line, int column) {
    InputException error(String cause) {
      return new InputException(file + ":" + line + ":" + column + ": " + cause);
    }
  }

  private final String name;
  private final JsonParser parser;

  private JsonStream(String name, JsonParser parser) {
    this.name = name;
    this.parser = parser;
  }

  /** Reads a whole text, in any Unicode encoding; bad input throws {@link InputException}. */
  static void read(String name, InputStream in, Walk root) throws IOException {
    BufferedInputStream bytes = new BufferedInputStream(in);
    if (Text.isCompressed(Text.peek(bytes))) {
      throw new InputException(name + ": the file is compressed, not text; unpack it first");
    }
    try (JsonParser parser = JsonTree.FACTORY.createParser(Text.reader(bytes))) {
      new JsonStream(name, parser).document(root);
    }
  }

  private void document(Walk root) throws IOException {
    try {
      if (parser.nextToken() == null) {
        throw new InputException(name + ": the file is empty");
      }
      root.over(this);
      if (parser.nextToken() != null) {
        throw error("there is more after the end of the JSON");
      }
    } catch (JsonEOFException e) {
      throw at(parser.currentLocation()).error("the JSON ends too early");
    } catch (JsonProcessingException e) {
      throw at(parser.currentLocation()).error("this is not JSON: " + JsonTree.cause(e));
    } catch (LimitException e) {
      throw error(String.valueOf(e.getMessage()));
    }
  }

  private Position at(JsonLocation location) {
    return new Position(name, location.getLineNr(), location.getColumnNr());
  }

  Position position() {
    return at(parser.currentTokenLocation());
  }

  InputException error(String cause) {
    return position().error(cause);
  }

  /** Reads an object, whose keys must be among some, each at most once. */
  void object(List<String> keys, KeyedValue value) throws IOException {
    Set<String> seen = new HashSet<>();
    anyObject(
        key -> {
          if (!keys.contains(key)) {
            throw error(
                "the key "
                    + Source.quote(key)
                    + " is not known; "
                    + Spelling.closest(key, keys)
                        .map(meant -> "did you mean '" + meant + "'?")
                        .orElse("here they are " + String.join(", ", keys)));
          }
          if (!seen.add(key)) {
            throw error(Source.quote(key) + " is given twice");
          }
          if (parser.currentToken() != JsonToken.VALUE_NULL) {
            value.read(key);
          }
        });
  }

  /** Reads an object with whatever keys. */
  void anyObject(KeyedValue value) throws IOException {
    if (parser.currentToken() != JsonToken.START_OBJECT) {
      throw error("expected an object { ... } here");
    }
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String key = parser.getText();
      parser.nextToken();
      value.read(key);
    }
  }

  boolean atList() {
    return parser.currentToken() == JsonToken.START_ARRAY;
  }

  /**
   * Reads a list.
   *
   * @param what what it holds, for messages
   * @param most the limit on its length
   */
  <T> List<T> list(String what, int most, Element<T> element) throws IOException {
    if (!atList()) {
      throw error("expected a list [ ... ] of " + what + " here");
    }
    List<T> elements = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      if (elements.size() == most) {
        throw error("there are more " + what + " than the limit of " + most);
      }
      elements.add(element.read());
    }
    return elements;
  }

  /** Passes over the value, whatever it is. */
  void skip() throws IOException {
    parser.skipChildren();
  }

  /** The exact value of a number, in quotes or not. */
  BigFraction decimal() throws IOException {
    JsonToken token = parser.currentToken();
    if (token != JsonToken.VALUE_STRING && !token.isNumeric()) {
      throw error("expected a number here, such as \"-1.5e-3\"");
    }
    String text = parser.getText().strip();
    if (!DECIMAL.matcher(text).matches()) {
      throw error(Source.quote(text) + " is not a decimal number such as \"-1.5e-3\"");
    }
    boolean negative = text.charAt(0) == '-';
    return Decimals.parse(negative || text.charAt(0) == '+' ? text.substring(1) : text, negative);
  }
}
