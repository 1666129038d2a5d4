package dev.bitcast.generator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.layout.Message;
import dev.bitcast.layout.WireField;
import dev.bitcast.layout.runtime.Conversions;
import dev.bitcast.spec.Layouts;
import dev.bitcast.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeneratedCodeTest {
  private static final int MESSAGES = 40;
  private static final int SAMPLES = 40;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"msb-first", "lsb-first"})
  void randomLayoutsReadAndWriteWhatTheyDescribe(String order) throws Exception {
    Random random = new Random(order.hashCode());
    RandomLayout maker = new RandomLayout(random);
    List<RandomLayout.Part> layouts =
        IntStream.range(0, MESSAGES)
            // The first has more names than one constructor takes.
            .mapToObj(
                type ->
                    RandomLayout.join(
                        Stream.generate(() -> maker.layout(0)).limit(type == 0 ? 40 : 1).toList()))
            .toList();
    StringBuilder yaml =
        new StringBuilder(
            "format: 1\nprotocol: Any\npackage: any\nbitOrder: "
                + order
                + "\n"
                + RandomFields.ENUMS
                + "messages:\n");
    for (int type = 0; type < MESSAGES; type++) {
      yaml.append(
          "  Made%s: {variants: %s, bitOrder: %s, layout: [{name: type, type: u8}, %s]}\n"
              .formatted(
                  type,
                  type == MESSAGES - 1 ? "other" : type,
                  isLsbFirst(order, type) ? "lsb-first" : "msb-first",
                  layouts.get(type).yaml()));
    }
    Compiled compiled = compile(yaml.toString());

    for (int i = 0; i < MESSAGES * SAMPLES; i++) {
      RandomLayout.Part layout = layouts.get(i % MESSAGES);
      RandomLayout.Sample sample = new RandomLayout.Sample(isLsbFirst(order, i % MESSAGES));
      Map<String, Object> expected = new HashMap<>();
      sample.put(8, i % MESSAGES);
      expected.put("type", i % MESSAGES);
      layout.sampler().write(sample, expected);
      int layoutBits = sample.size();
      byte[] cut = Arrays.copyOf(sample.bytes(), 1 + random.nextInt(sample.bytes().length));
      sample.put(random.nextInt(3) * 11, random.nextLong());
      byte[] payload = sample.bytes();

      Message message = compiled.decode("any.AnyMessage", payload);

      assertValues(message, expected, layout.yaml());
      assertThat(Compiled.encode(message)).as(layout.yaml()).isEqualTo(payload);
      assertThat(Compiled.encode(Compiled.call(Compiled.call(message, "toBuilder"), "build")))
          .as(layout.yaml())
          .isEqualTo(payload);
      assertThat(compiled.fromValues("any.AnyMessage", Conversions.toMap(message)))
          .as(layout.yaml())
          .isEqualTo(message);
      assertThat(message.fields().stream().mapToInt(WireField::width).sum()).isEqualTo(layoutBits);
      Message shorter = compiled.decode("any.AnyMessage", cut);
      assertThat(shorter.getClass().getSimpleName().equals("MalformedMessage"))
          .isEqualTo(cut.length * 8 < layoutBits);
      assertThat(Compiled.encode(shorter)).isEqualTo(cut);
    }
  }

  /** Every fifth message has the order that its protocol has not. */
  private static boolean isLsbFirst(String order, int type) {
    return order.startsWith("lsb") != (type % 5 == 4);
  }

  private static void assertValues(Object actual, Object expected, String where)
      throws ReflectiveOperationException {
    if (expected instanceof Map<?, ?> values) {
      for (Map.Entry<?, ?> value : values.entrySet()) {
        assertValues(
            Compiled.call(actual, (String) value.getKey()),
            value.getValue(),
            value.getKey() + " in " + where);
      }
    } else if (expected instanceof List<?> elements) {
      assertThat((List<?>) actual).as(where).hasSameSizeAs(elements);
      for (int i = 0; i < elements.size(); i++) {
        assertValues(((List<?>) actual).get(i), elements.get(i), where);
      }
    } else {
      // As text, which unwraps the four kinds of Optional and tells 0.0 from -0.0.
      String shown =
          actual instanceof byte[] bytes ? HexFormat.of().formatHex(bytes) : String.valueOf(actual);
      String unwrapped =
          actual instanceof String
              ? shown
              : shown
                  .replaceAll("Optional\\w*\\[(.*)]", "$1")
                  .replaceAll("Optional\\w*\\.empty", "null");
      assertThat(unwrapped).as(where).isEqualTo(String.valueOf(expected));
    }
  }

  @Test
  void textFromALayoutStaysText() throws Exception {
    String hostile =
        "*/ static { System.exit(3); } /* \\u002a/ \\u0022 \" + 1 + \" $L $T {@code <b> @deprecated é \\";
    Compiled compiled =
        compile(
            """
            format: 1
            protocol: Any
            package: any
            doc: TEXT
            reservedId: TEXT
            properties: {odd: {type: bool, doc: TEXT}}
            messages:
              Note:
                doc: "one\\n*/ two\\r\\u2028 \\0"
                variants: {odd: true, doc: TEXT}
                layout:
                  - {name: value, type: u4, id: TEXT, unit: TEXT, doc: TEXT}
                  - {group: rows, row: Row, doc: TEXT, rowDoc: TEXT, count: 1, layout: {reserved: 4}}
            """
                .replace("TEXT", "'" + hostile + "'"));

    List<WireField> fields = compiled.decode("any.AnyMessage", new byte[1]).fields();

    assertThat(fields).map(WireField::id).containsExactly(hostile, hostile);
    assertThat(fields.get(0).unit()).isEqualTo(hostile);
  }

  @Test
  void fieldsKeepNamesThatTheInterfaceAlsoHas() throws Exception {
    Compiled compiled =
        compile(
            """
            format: 1
            protocol: Any
            package: any
            framing: {sync: A5, fixedPayload: 1}
            messages:
              Note:
                layout: [{name: toMap, type: u4}, {name: toFrameBytes, type: u2}, {name: parseFrame, type: u2}]
            """);

    Message note = compiled.decode("any.AnyMessage", new byte[] {0x76});
    assertValues(note, Map.of("toMap", 7, "toFrameBytes", 1, "parseFrame", 2), "the names");
  }

  @Test
  void theReferenceInDocsIsCurrent() throws IOException {
    Path root = Needs.projectRoot();

    assertThat(
            Files.readString(root.resolve("docs/messages.md"))
                .equals(
                    Layouts.read(List.of(root.resolve("protocol-spec/src/main/layouts")))
                        .reference()))
        .withFailMessage(
            "docs/messages.md is stale. Run: ./bitcast generate --output cli/target/layouts --reference docs/messages.md protocol-spec/src/main/layouts")
        .isTrue();
  }

  private Compiled compile(String layout) throws IOException {
    return Compiled.of(Files.writeString(folder.resolve("any.yaml"), layout), folder);
  }
}
