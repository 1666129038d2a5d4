package dev.bitcast.cli;

import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import dev.bitcast.layout.ValueVisitor;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes one JSON object a line. */
final class JsonLines implements ValueVisitor {
  private static final int LAST_PRINTABLE_ASCII = '~';

  private final JsonGenerator json;

  JsonLines(OutputStream out) throws IOException {
    json =
        new JsonFactoryBuilder()
            .rootValueSeparator((String) null)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build()
            .createGenerator(new BufferedOutputStream(out, 1 << 16));
  }

  /** Writes a line with the values that {@code content} shows to this visitor. */
  void line(Consumer<JsonLines> content) {
    startRow();
    content.accept(this);
    endRow();
    write("", () -> json.writeRaw('\n'));
  }

  void flush() {
    write("", json::flush);
  }

  /** Writes a Number, Boolean, String, List of these, or null. */
  void any(String name, @Nullable Object value) {
    if (value == null) {
      absent(name);
    } else if (value instanceof List<?> list) {
      startList(name);
      list.forEach(element -> any("", element));
      endList();
    } else if (value instanceof String string) {
      text(name, string);
    } else {
      write(name, () -> json.writePOJO(value));
    }
  }

  @Override
  public void integer(String name, long value) {
    write(name, () -> json.writeNumber(value));
  }

  @Override
  public void unsigned(String name, long bits) {
    write(name, () -> json.writeNumber(Long.toUnsignedString(bits)));
  }

  @Override
  public void decimal(String name, double value) {
    write(name, () -> json.writeNumber(value));
  }

  @Override
  public void flag(String name, boolean value) {
    write(name, () -> json.writeBoolean(value));
  }

  /** JSON allows characters that steer a terminal or end a line; a text with one is escaped. */
  @Override
  public void text(String name, String value) {
    if (value.chars().allMatch(c -> c <= LAST_PRINTABLE_ASCII)
        || Failure.oneLine(value).equals(value)) {
      write(name, () -> json.writeString(value));
    } else {
      String escaped =
          value.chars().mapToObj(JsonLines::escape).collect(Collectors.joining("", "\"", "\""));
      write(name, () -> json.writeRawValue(escaped));
    }
  }

  private static String escape(int c) {
    boolean isPlain = c >= ' ' && c <= LAST_PRINTABLE_ASCII && c != '"' && c != '\\';
    return isPlain ? Character.toString(c) : "\\u" + HexFormat.of().toHexDigits((char) c);
  }

  @Override
  public void absent(String name) {
    write(name, json::writeNull);
  }

  @Override
  public void startList(String name) {
    write(name, json::writeStartArray);
  }

  @Override
  public void endList() {
    write("", json::writeEndArray);
  }

  @Override
  public void startRow() {
    write("", json::writeStartObject);
  }

  @Override
  public void endRow() {
    write("", json::writeEndObject);
  }

  private void write(String name, Step value) {
    try {
      if (!name.isEmpty()) {
        json.writeFieldName(name);
      }
      value.run();
    } catch (IOException e) {
      throw new Failure("cannot write the output", e);
    }
  }

  private interface Step {
    void run() throws IOException;
  }
}
