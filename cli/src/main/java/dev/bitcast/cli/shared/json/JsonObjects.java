package dev.bitcast.cli.shared.json;

import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON objects one at a time, as maps. They may be one a line, spread over lines or in
 * arrays, and in UTF-8, UTF-16 or UTF-32 with or without a byte-order mark.
 */
public final class JsonObjects {
  /** What one message may hold: values, characters in a text and in all texts, and levels. */
  public record Limits(int values, int text, int allTexts, int depth) {
    /** The fullest RTCM message has about 4,000 values, and a payload 2,046 hex digits. */
    public static final Limits RTCM = new Limits(50_000, 8192, 100_000, 16);

    /** A payload may have 16 MiB, and each of 16 nested groups is a list of objects. */
    public static final Limits ANY_LAYOUT = new Limits(5_000_000, 33 << 20, 40 << 20, 40);
  }

  private static final int MAX_TOKEN = 100;

  private final Limits limits;
  private final JsonParser json;
  private int line = 1;
  private int values;
  private int characters;
  private boolean isInObject;

  public JsonObjects(InputStream in, Limits limits) throws IOException {
    this.limits = limits;
    StreamReadConstraints constraints =
        StreamReadConstraints.builder()
            .maxStringLength(limits.text())
            .maxNameLength(MAX_TOKEN)
            .maxNumberLength(MAX_TOKEN)
            .maxNestingDepth(limits.depth())
            .build();
    json =
        new JsonFactoryBuilder()
            .streamReadConstraints(constraints)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .build()
            .createParser(in);
  }

  /** Returns the line on which the latest object, or what stood in its place, starts. */
  public int line() {
    return line;
  }

  /**
   * Returns the next object, or null at the end.
   *
   * @throws IllegalArgumentException if the text is not such JSON
   */
  public @Nullable Map<String, @Nullable Object> next() throws IOException {
    try {
      isInObject = false;
      JsonToken token;
      do {
        token = json.nextToken();
        line = json.currentTokenLocation().getLineNr();
      } while (token == JsonToken.START_ARRAY || token == JsonToken.END_ARRAY);
      if (token != null && token != JsonToken.START_OBJECT) {
        throw new IllegalArgumentException("expected an object like {\"type\": 1005, ...}");
      }
      isInObject = true;
      values = 0;
      characters = 0;
      return token == null ? null : object();
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(explain(e), e);
    } catch (CharConversionException e) {
      throw new IllegalArgumentException("not JSON: " + e.getMessage(), e);
    }
  }

  private String explain(JsonProcessingException failure) {
    int at = json.currentLocation().getLineNr();
    line = isInObject ? line : at;
    String key = json.getParsingContext().getCurrentName();
    // Jackson goes on to speak of its own settings and of places in the text.
    String cause =
        failure
            .getOriginalMessage()
            .replaceAll("(?s)( \\((for|start marker|not recognized)|: enable|, from `).*", "");
    return (cause.contains("UTF-8") ? "not UTF-8 text" : "not JSON")
        + (key == null ? "" : " near the key " + key)
        + (at == line ? "" : " (seen on line " + at + ")")
        + ": "
        + cause;
  }

  private Map<String, @Nullable Object> object() throws IOException {
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String key = json.currentName();
      object.put(key, value(json.nextToken()));
    }
    return object;
  }

  private @Nullable Object value(JsonToken token) throws IOException {
    if (++values > limits.values()) {
      throw new IllegalArgumentException("more than " + limits.values() + " values in one message");
    }
    return switch (token) {
      case START_OBJECT -> object();
      case START_ARRAY -> list();
      case VALUE_STRING -> text();
      case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
      case VALUE_NUMBER_FLOAT -> json.getDoubleValue();
      // jq writes a negative zero as -0.
      case VALUE_NUMBER_INT ->
          json.getText().equals("-0") ? (Object) (-0.0) : json.getNumberValue();
      default -> null;
    };
  }

  private String text() throws IOException {
    String text = json.getText();
    characters += text.length();
    if (characters > limits.allTexts()) {
      throw new IllegalArgumentException(
          "more than " + limits.allTexts() + " characters of text in one message");
    }
    return text;
  }

  private List<@Nullable Object> list() throws IOException {
    List<@Nullable Object> list = new ArrayList<>();
    for (JsonToken token = json.nextToken();
        token != JsonToken.END_ARRAY;
        token = json.nextToken()) {
      list.add(value(token));
    }
    return list;
  }
}
