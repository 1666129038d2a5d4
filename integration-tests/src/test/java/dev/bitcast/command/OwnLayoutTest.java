package dev.bitcast.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code decode} and {@code encode} with {@code --layout}. */
class OwnLayoutTest {
  private static final Path TELEMETRY =
      Needs.projectRoot().resolve("protocol-spec/examples/telemetry.yaml");
  private static final String POLL = "{\"type\":1,\"pack\":3}\n";

  @TempDir static Path cache;

  private static Run run(String javaOptions, String input, Object... arguments) {
    Stream<String> command =
        Stream.of("env", "XDG_CACHE_HOME=" + cache, "JAVA_OPTS=" + javaOptions, Run.LAUNCHER);
    return Run.of(input.getBytes(UTF_8), Stream.concat(command, Stream.of(arguments)).toArray());
  }

  @Test
  void aPasteOfWhatWasEncodedDecodesToTheSameValues() {
    byte[] frame = run("", POLL, "encode", "--layout", TELEMETRY).succeeded().bytes();
    String paste = "00 " + HexFormat.ofDelimiter(" ").formatHex(frame);

    Run decoded = run("", paste, "decode", "--layout", TELEMETRY, "-").succeeded();

    assertThat(frame).startsWith(0xA5, 0x5A, 1, 0x31).hasSize(6);
    assertThat(decoded.out()).isEqualTo(POLL);
    assertThat(decoded.err()).contains("1 bytes skipped").doesNotContain("malformed");
    assertThat(run("", "a5 5a 01 31 00 00", "decode", "--layout", TELEMETRY, "-").failure())
        .contains("no frames of this format", "checksum is wrong");
  }

  @Test
  void withoutFramingEachLineOfHexIsAPayload(@TempDir Path folder) throws IOException {
    String text =
        """
        format: 1
        protocol: Bare
        package: bare
        messages:
          Tick: {variants: 1, layout: [{name: type, type: u8}, {name: time, type: u8}]}
        """;
    Path layout = Files.writeString(folder.resolve("bare.yaml"), text);

    assertThat(run("", "0110\n0120\n", "decode", "--layout", layout, "-").succeeded().out())
        .isEqualTo("{\"type\":1,\"time\":16}\n{\"type\":1,\"time\":32}\n");
    assertThat(run("", "{\"type\":1,\"time\":5}", "encode", "--layout", layout).succeeded().bytes())
        .containsExactly(1, 5);
    assertThat(
            run("", "0110\n0210\n0310\n01\n", "decode", "--layout", layout, "-").succeeded().err())
        .endsWith("standard input: 2 unknown and 1 malformed messages\n");
  }

  @Test
  void aRuntimeWithoutACompilerSaysWhatToInstall() {
    String onlyAJre = "--limit-modules java.se,jdk.unsupported";
    Path neverCompiled = TELEMETRY.resolveSibling("ais.yaml");

    assertThat(run(onlyAJre, "", "decode", "--layout", neverCompiled, "-").failure())
        .contains("install a JDK");
  }

  @Test
  void epochsAreWrongUsage() {
    assertThat(run("", "", "decode", "--layout", TELEMETRY, "--format", "epochs", "-").status())
        .isEqualTo(2);
  }
}
