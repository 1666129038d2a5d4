package dev.bitcast.client;

import static dev.bitcast.client.Samples.CHUNKED;
import static dev.bitcast.client.Samples.chunk;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bitcast.ntrip.Sourcetable;
import dev.bitcast.ntrip.StreamEntry;
import dev.bitcast.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SourcetableFetchTest {
  private static final String V1 = "SOURCETABLE 200 OK\r\n";
  private static final String RECORDS = "STR;A;Le\u00F3n\r\nSTR;B\r\n";
  private static final String END = "ENDSOURCETABLE";

  @RegisterExtension final Rig rig = new Rig();

  static Stream<String> tables() {
    return Stream.of(
        V1 + "\r\n" + RECORDS + END,
        V1 + "Server: x\r\n" + RECORDS + END,
        V1 + "\r\n\r\nSTR;A;Le\u00C3\u00B3n\n\nSTR;\nSTR;B;x;y;;;GPS & GLONASS;;;0;0\n" + END,
        "HTTP/1.1 200 OK\r\nContent-Type: text/plain\r\n\r\n# ours\r\n" + RECORDS + END,
        "HTTP/1.1 200 OK\r\nContent-Type: text/plain; charset=IBM850\r\n\r\nSTR;A;Le\u00A2n\nSTR;B\n"
            + END,
        "HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\n" + RECORDS + END,
        "HTTP/1.1 200 OK\r\nContent-Length: 999\r\n\r\n" + RECORDS + END,
        CHUNKED + chunk(RECORDS) + "0\r\n\r\n",
        RECORDS + END + " of ours\r\nSTR;C\r\n",
        RECORDS + END);
  }

  @ParameterizedTest
  @MethodSource("tables")
  void endsWithoutWaitingForTheClose(String reply) {
    rig.atEverySplit(
        reply,
        answer -> {
          CompletableFuture<Sourcetable> table = rig.builder().fetchSourcetable();
          answer.accept(rig.caster.request());
          assertWhole(table);
        });
  }

  @Test
  void endsAtTheLengthOrTheClose() {
    CompletableFuture<Sourcetable> byLength = rig.builder().fetchSourcetable();
    rig.caster.request().send(V1 + "Content-Length: " + RECORDS.length() + "\r\n\r\n" + RECORDS);
    rig.advanceSeconds(1);
    assertWhole(byLength);
    CompletableFuture<Sourcetable> byClose = rig.builder().fetchSourcetable();
    rig.caster.request().send(V1 + "\r\n" + RECORDS).close();
    assertWhole(byClose);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {V1 + "Content-Length: 99\r\n\r\nSTR;A;;;;;;;;48.1;1", CHUNKED + "99\r\nSTR;A;"})
  void aCutTableIsAnError(String reply) {
    CompletableFuture<Sourcetable> table = rig.builder().fetchSourcetable();
    rig.caster.request().send(reply).close();
    assertThatThrownBy(() -> result(table)).cause().hasMessageContaining("cut off");
  }

  @Test
  void aTableThatTricklesForEverIsAnError() {
    CompletableFuture<Sourcetable> table = rig.builder().fetchSourcetable();
    Rig.Peer peer = rig.caster.request().send(V1 + "\r\n");
    for (int i = 0; i < 26; i++) {
      peer.send(RECORDS);
      rig.advanceSeconds(5);
    }
    assertThatThrownBy(() -> result(table)).cause().hasMessageContaining("2 minutes");
  }

  @Test
  void sendsTheAccountAndTakesMegabytes() {
    CompletableFuture<Sourcetable> table = rig.builder().fetchSourcetable();
    String record = "STR;A;" + "x".repeat(200) + "\r\n";
    Rig.Peer peer = rig.caster.request().send(V1 + "\r\n" + record.repeat(10_000) + END);
    assertThat(peer.request).startsWith("GET / ").contains("Authorization: Basic ");
    assertThat(result(table).streams()).hasSize(10_000);
  }

  @Test
  void fetchesRealTablesAsTheyWereSaved() throws IOException {
    try (Stream<Path> files = Files.list(Needs.shared("corpus/sourcetables"))) {
      for (Path file : files.toList()) {
        byte[] saved = Files.readAllBytes(file);
        CompletableFuture<Sourcetable> table = rig.builder().fetchSourcetable();
        rig.caster.request().send(Samples.text(saved)).close();
        assertThat(result(table)).isEqualTo(Sourcetable.parse(saved));
      }
    }
  }

  private void assertWhole(CompletableFuture<Sourcetable> table) {
    assertThat(result(table).streams()).map(StreamEntry::mountpoint).containsExactly("A", "B");
    assertThat(result(table).streams().get(0).identifier()).isEqualTo("Le\u00F3n");
  }

  private Sourcetable result(CompletableFuture<Sourcetable> table) {
    rig.until(table::isDone);
    return table.join();
  }
}
