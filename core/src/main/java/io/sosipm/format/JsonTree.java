package io.sosipm.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.sosipm.syntax.Limits;
import io.sosipm.syntax.Source;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads a JSON text into {@link JsonValue}s. */
public final class JsonTree {
  /** The memory that the tree may take, in units of one number's. */
  private static final int MOST_VALUES = 15_000_000;

  static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNumberLength(Limits.FILE_BYTES).build())
          .build();

  private final Source source;
  private final JsonParser parser;
  private int values;

  private JsonTree(Source source, JsonParser parser) {
    this.source = source;
    this.parser = parser;
  }

  /** Reads a whole text, or throws a {@link io.sosipm.syntax.SyntaxException} with the place. */
  public static JsonValue parse(Source source) {
    try (JsonParser parser = FACTORY.createParser(source.text())) {
      return new JsonTree(source, parser).document();
    } catch (JsonEOFException e) {
      throw source.error(source.text().stripTrailing().length(), "the JSON ends too early");
    } catch (JsonProcessingException e) {
      JsonLocation place = e.getLocation();
      throw source.error(
          place == null ? 0 : (int) place.getCharOffset(), "this is not JSON: " + cause(e));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Jackson's reason, without its advice to programmers. */
  static String cause(JsonProcessingException failure) {
    return String.valueOf(failure.getOriginalMessage())
        .replaceFirst(
            "(?s)(: enable|: maybe| \\(for |, from `| \\(start marker| \\(consider ).*", "")
        .replaceAll("\\p{Cntrl}", " ");
  }

  private JsonValue document() throws IOException {
    if (parser.nextToken() == null) {
      throw source.error(0, "the file is empty: it has no problem in it");
    }
    JsonValue root = value(0);
    if (parser.nextToken() != null) {
      throw source.error(
          offset(), "there is more after the end of the JSON; a file has one problem");
    }
    return root;
  }

  private JsonValue value(int depth) throws IOException {
    int offset = offset();
    JsonToken token = parser.currentToken();
    values += token.isNumeric() ? 1 : token == JsonToken.START_OBJECT ? 8 : 3;
    if (values > MOST_VALUES) {
      throw source.error(offset, "the file has more values than the limit of " + MOST_VALUES);
    }
    if (depth > Limits.NESTING) {
      throw source.error(offset, "this is nested deeper than the limit of " + Limits.NESTING);
    }
    return switch (token) {
      case START_OBJECT -> new JsonValue.Members(source, offset, members(depth));
      case START_ARRAY -> new JsonValue.Elements(source, offset, elements(depth));
      case VALUE_STRING -> new JsonValue.Characters(source, offset, parser.getText());
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT ->
          new JsonValue.Numeral(source, offset, parser.getTextLength());
      default -> new JsonValue.Literal(source, offset, token == JsonToken.VALUE_NULL);
    };
  }

  private Map<String, JsonValue> members(int depth) throws IOException {
    Map<String, JsonValue> members = new LinkedHashMap<>();
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String name = parser.getText();
      values += 3;
      parser.nextToken();
      JsonValue value = value(depth + 1);
      if (members.put(name, value) != null) {
        throw value.error(Source.quote(name) + " is given twice");
      }
    }
    return members;
  }

  private List<JsonValue> elements(int depth) throws IOException {
    List<JsonValue> elements = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      elements.add(value(depth + 1));
    }
    return List.copyOf(elements);
  }

  private int offset() {
    return (int) parser.currentTokenLocation().getCharOffset();
  }
}
