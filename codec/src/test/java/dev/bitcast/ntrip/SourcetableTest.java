package dev.bitcast.ntrip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SourcetableTest {
  @Test
  void losesNoRecordOfRealTables() throws IOException {
    try (Stream<Path> files = Files.list(Needs.shared("corpus/sourcetables"))) {
      List<Path> tables = files.toList();
      assertThat(tables).hasSize(7);
      for (Path file : tables) {
        List<String> records =
            Files.readAllLines(file, ISO_8859_1).stream()
                .filter(line -> line.matches("(STR|CAS|NET);.*"))
                .map(String::strip)
                .toList();
        Sourcetable table = Sourcetable.parse(Files.readAllBytes(file));
        assertThat(table.entries()).map(SourcetableEntry::line).isEqualTo(records);
        assertThat(Sourcetable.parse(table.format())).isEqualTo(table);
      }
    }
  }

  @Test
  void readsEachLineInItsOwnCharset() {
    byte[] mixed = "STR;A;Le\u00F3n\nSTR;B;Le\u00C3\u00B3n".getBytes(ISO_8859_1);
    assertThat(Sourcetable.parse(mixed).streams())
        .map(StreamEntry::identifier)
        .containsExactly("Le\u00F3n", "Le\u00F3n");
  }

  @Test
  void sortsByDistanceWithDoubtfulPositionsLast() {
    Sourcetable table =
        Sourcetable.parse(
            """
            STR;SHORT
            STR;ZERO;;;;;;;;0;0
            STR;SHIFTED;Town;Hall;RTCM 3;;2;GPS;NET;ESP;40.40;-3.70;0
            STR;LACKING;RTCM 3;;2;GPS;NET;ESP;40.40;-3.70;0
            STR;FAR;;;;;;;;48,1;11,5
            STR;;nameless
            STR;NEAR;;;;;;;;40.40;356.30
            ENDSOURCETABLE
            STR;LATE
            """);
    assertThat(table.streamsNear(new GeodeticPosition(40, -3, 0)))
        .map(StreamEntry::mountpoint)
        .containsExactly("NEAR", "FAR", "SHORT", "ZERO", "SHIFTED", "LACKING");
    assertThat(table.filter(stream -> stream.position().isPresent()).streams()).hasSize(2);
  }

  @Test
  void textCannotAddAColumnOrALine() {
    StreamEntry entry =
        StreamEntry.builder("A")
            .identifier("x;y\r\nSTR;EVIL")
            .position(new GeodeticPosition(48.123, -11.5, 0))
            .needsAccount(true)
            .misc("a;b\nENDSOURCETABLE")
            .build();
    assertThat(entry.line())
        .isEqualTo("STR;A;x,y  STR,EVIL;;;0;;;;48.12;-11.50;0;0;;none;B;N;0;a;b ENDSOURCETABLE");
    assertThat(entry.misc()).isEqualTo("a;b ENDSOURCETABLE");
    assertThat(entry.toBuilder().build()).isEqualTo(entry);
  }
}
