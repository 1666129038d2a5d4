package dev.bitcast.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SourcesTest {
  private static final String TABLE =
      """
      STR;NOWHERE;\u001B[2J;RTCM 3;;2;GPS;;;0;0
      STR;FAR;North;RTCM 3.3;;2;GPS;;DEU;50.00;11.00;1;0;x;none;B;N;0;
      STR;NEAR;South;CMR;;2;GPS;;DEU;49.00;11.00;0;0;x;none;N;N;0;
      ENDSOURCETABLE
      """;

  @Test
  void listsACastersStreamsNearestFirst() throws IOException {
    try (ScriptedCaster caster = new ScriptedCaster();
        Running sources = new Running(Map.of(), "sources", caster.address(), "--near", "48,11")) {
      caster.answer("SOURCETABLE 200 OK\r\n\r\n" + TABLE).close();
      assertThat(sources.status()).isZero();
      assertThat(new String(sources.process.getInputStream().readAllBytes(), UTF_8))
          .containsPattern("\nNEAR +111\\.2 .*\nFAR +222\\.4 .*account,GGA.*\nNOWHERE ")
          .doesNotContain("\u001B");
    }
  }

  @Test
  void filtersAndPrintsJson() {
    Run run =
        Run.bitcast(
            TABLE.getBytes(UTF_8),
            "sources",
            "-",
            "--near=48,11",
            "--match=rtcm",
            "--limit=1",
            "--format=json");
    assertThat(run.succeeded().out())
        .hasLineCount(1)
        .contains("\"mountpoint\":\"FAR\"", "\"distance\":222", "\"wantsPosition\":true");
  }

  @Test
  void keepsEveryRecordOfALargeTableInLatin1() throws IOException {
    Path table = Needs.shared("corpus/sourcetables/ign-es-stations-2024.txt");
    assertThat(Run.bitcast("sources", "--format=raw", table).succeeded().out().lines())
        .containsAll(
            Files.readAllLines(table, ISO_8859_1).stream()
                .filter(line -> line.startsWith("STR;"))
                .map(String::strip)
                .toList());
  }

  @Test
  void saysThatAFileIsNoTable() {
    assertThat(Run.bitcast("<html>".getBytes(UTF_8), "sources", "-").failure()).contains("STR;");
  }
}
