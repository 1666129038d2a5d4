package dev.bitcast.hostile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bitcast.hostile.fuzz.ConfigurationTarget;
import dev.bitcast.hostile.fuzz.LayoutsTarget;
import dev.bitcast.server.AccountImport;
import dev.bitcast.server.Caster;
import dev.bitcast.spec.LayoutException;
import dev.bitcast.spec.Layouts;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A file beyond a limit is refused in words, in a small heap. */
class FileLimitsTest {
  private static final String MESSAGE = LayoutsTarget.HEAD + "messages:\n  Sample:\n    ";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[ | [ | 16 | nesting depth",
        "{ | \"a\":{ | 100 | nesting depth",
        "{\"a\":\" | x | 65536 | String value length",
        "{\" | x | 65536 | Name length",
        "{\"a\": | 1 | 65536 | length",
        "{\"a\":[ | 0, | 100000 | more than 50000 values",
        "{\"a\":[ | {}, | 150000 | more than 50000 values"
      })
  void json(String start, String repeated, int limit, String problem) {
    assertJsonRefused(new Flood(start, repeated), limit, problem);
  }

  @Test
  void jsonWithManyTextsThatAreEachAllowed() {
    String text = '"' + "x".repeat(8000) + "\",";
    assertJsonRefused(new Flood("{\"a\":[", text), 1 << 20, "characters of text");
  }

  private static void assertJsonRefused(Flood json, int limit, String problem) {
    assertThatThrownBy(() -> MessageJson.read(json.stream(), message -> {}))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(problem);
    json.assertStoppedAt(limit);
  }

  @Test
  void filesOfAGigabyte() throws IOException {
    Path huge = folder.resolve("huge.yaml");
    try (RandomAccessFile sparse = new RandomAccessFile(huge.toFile(), "rw")) {
      sparse.setLength(1 << 30);
    }
    assertThatThrownBy(() -> ConfigurationTarget.read(huge)).hasMessageContaining("larger than");
    assertThatThrownBy(() -> Layouts.read(List.of(huge))).hasMessageContaining("larger than");
    AccountImport accounts = AccountImport.into(folder.resolve("accounts.yaml"));
    assertThatThrownBy(() -> accounts.run(huge, System.out, note -> {}))
        .hasMessageContaining("larger than");
    for (String section :
        List.of(
            "account-files: huge.yaml",
            "tls: {certificate: huge.yaml, key: huge.yaml}",
            "cluster: {servers: localhost, credentials: huge.yaml}")) {
      assertThatThrownBy(Caster.builder().configuration(write("version: 1\n" + section))::check)
          .hasMessageContaining("larger than");
    }
  }

  static Stream<Arguments> configurations() {
    String names =
        "  a: &a {password: "
            + ConfigurationTarget.HASH
            + ", upload: ["
            + "A,".repeat(20_000)
            + "]}\n";
    return Stream.of(
        refusal("nested", () -> "listen: " + "[\n".repeat(1_000_000)),
        refusal("a line may have", () -> "listen: " + "x".repeat(8_000_000)),
        refusal("anchors", () -> "balancers:\n" + Bytes.lines(20_000, "- &a%d a\n")),
        refusal("values", () -> "balancers:\n" + "- a\n".repeat(2_000_000)),
        refusal("values", () -> "accounts:\n" + names + Bytes.lines(20_000, "  u%d: *a\n")),
        refusal("1 to 100 characters", () -> "accounts: {" + "u".repeat(101) + ": {}}"),
        refusal("1 to 100 letters", () -> "mountpoints: {" + "M".repeat(101) + ": {}}"),
        refusal(
            "longer than 4096",
            () -> "mountpoints: {M: {relay: {url: ntrip://a/" + "x".repeat(5000) + "}}}"),
        refusal("a NATS server is written", () -> "cluster: {servers: " + "x".repeat(5000) + "@a}"),
        refusal("a NATS server is written", () -> "cluster: {servers: " + "x".repeat(1990) + "@}"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource
  void configurations(String problem, Supplier<String> text) throws IOException {
    Path file = write("version: 1\n" + text.get());
    assertThatThrownBy(() -> ConfigurationTarget.read(file))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(problem);
  }

  static Stream<Arguments> layouts() {
    // Each form of x depends on two flags of its own.
    String flags =
        Bytes.lines(12, "{name: f%d, type: bool},") + Bytes.lines(12, "{name: g%d, type: bool},");
    String nested =
        IntStream.range(0, 12)
            .mapToObj(i -> "{when: f%1$s, then: {when: g%1$s, name: x, type: u1}},".formatted(i))
            .collect(Collectors.joining());
    return Stream.of(
        refusal("nested", () -> "layout: " + "[".repeat(250_000)),
        refusal("unknown field", () -> "layout: [" + "a,".repeat(130_000) + "]"),
        refusal("16 deep", () -> "layout: [{include: p}]\nparts: {p: [{include: p}]}"),
        refusal(
            "4000 entries", () -> "layout: [" + "{when: 1 == 2, reserved: 1},".repeat(4001) + "]"),
        refusal(
            "more than 2000",
            () -> "layout: [" + Bytes.lines(2001, "{name: f%d, type: u1},") + "]"),
        refusal(
            "500 variants",
            () -> "variants: [0..2000000000]\n    layout: [{name: type, type: u31}]"),
        refusal("50 bits", () -> "layout: [{name: x, type: u51, scale: 2}]"),
        refusal("200 words", () -> "layout: [{reserved: 1, when: " + "(".repeat(100_000) + "}]"),
        refusal("1024 combinations", () -> "layout: [" + flags + nested + "]"),
        refusal("1048576", () -> "layout: [{name: x, type: u1, count: 1048577}]"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource
  void layouts(String problem, Supplier<String> text) throws IOException {
    Path file = write(MESSAGE + text.get());
    assertThatThrownBy(() -> Layouts.read(List.of(file)))
        .isInstanceOf(LayoutException.class)
        .satisfies(
            refusal ->
                assertThat(refusal.getMessage().substring(file.toString().length()))
                    .contains(problem));
  }

  private static Arguments refusal(String problem, Supplier<String> text) {
    return Arguments.of(problem, text);
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("file.yaml"), text);
  }
}
