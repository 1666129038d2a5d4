package dev.bitcast.peers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.command.Serve;
import dev.bitcast.testing.Corpus;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.orekit.gnss.metric.ntrip.CarrierPhase;
import org.orekit.gnss.metric.ntrip.DataStreamRecord;
import org.orekit.gnss.metric.ntrip.NavigationSystem;
import org.orekit.gnss.metric.ntrip.NtripClient;
import org.orekit.gnss.metric.ntrip.Type;
import org.orekit.time.DateComponents;
import org.orekit.time.OffsetModel;
import org.orekit.time.TimeScales;

/** Orekit is strict: one column that it cannot read fails the whole sourcetable. */
class CasterWithOrekitTest {
  private static final TimeScales TIME =
      TimeScales.of(
          List.of(new OffsetModel(new DateComponents(2017, 1, 1), 37)), (c, t) -> List.of());

  @TempDir Path folder;

  @Test
  void readsTheRecordOfEveryCapture() throws IOException {
    List<Socket> sources = new ArrayList<>();
    try (Serve serve = Serve.with("--source-password", "secret")) {
      for (String capture : Corpus.names()) {
        Socket source = serve.accepted("SOURCE secret /" + capture.replace('/', '-'));
        sources.add(source);
        byte[] bytes = Corpus.bytes(capture);
        source.getOutputStream().write(bytes, 0, Math.min(bytes.length, 50_000));
      }
      Serve.await(() -> !serve.admin("/mountpoints").contains("\"receivedBytes\":0,"));
      // All of f9t-msm7 but its last frame, which is cut.
      Serve.await(() -> serve.admin("/mountpoints").contains("\"receivedBytes\":33007,"));

      List<DataStreamRecord> streams = client(serve).getSourceTable().getDataStreams();
      assertThat(streams).hasSameSizeAs(sources);
      DataStreamRecord f9t =
          streams.stream()
              .filter(s -> s.getMountPoint().equals("f9t-msm7"))
              .findAny()
              .orElseThrow();
      assertThat(f9t.getCarrierPhase()).isEqualTo(CarrierPhase.L1_L2);
      assertThat(f9t.getNavigationSystems())
          .containsExactly(
              NavigationSystem.GPS,
              NavigationSystem.GLO,
              NavigationSystem.GAL,
              NavigationSystem.BDS);
    } finally {
      for (Socket source : sources) {
        source.close();
      }
    }
  }

  @Test
  void decodesCorrectionsFromTheNearestBase() throws IOException {
    String settings =
        """
        version: 1
        mountpoints:
          BASE: {open: true}
          NEAR: {open: true, nearest: {}}
        """;
    Path file = Files.writeString(folder.resolve("caster.yaml"), settings);
    try (Serve serve = Serve.with("--config", file, "--source-password", "secret");
        Socket source = serve.accepted("SOURCE secret /BASE")) {
      byte[] position =
          Corpus.frames("f9t-msm7").stream()
              .filter(frame -> ((frame[3] & 0xFF) << 4 | (frame[4] & 0xFF) >> 4) == 1005)
              .findFirst()
              .orElseThrow();
      AtomicInteger orbits = new AtomicInteger();
      NtripClient orekit = client(serve);
      orekit.setFix(12, 0, 0, Math.toRadians(48.5), Math.toRadians(11.25), 500, 47);
      orekit.addObserver(1057, "NEAR", (mountpoint, message) -> orbits.incrementAndGet());
      orekit.startStreaming("NEAR", Type.RTCM, true, true);
      try {
        Serve.await(
            () -> {
              source.getOutputStream().write(position);
              return serve.admin("/connections").contains("\"base\":\"BASE\"");
            });
        assertThat(serve.admin("/connections")).contains("{\"latitude\":48.5,\"longitude\":11.25}");
        source.getOutputStream().write(Corpus.bytes("ssr-orbit-clock"));
        Serve.await(
            () -> {
              orekit.checkException();
              return orbits.get() == 78;
            });
      } finally {
        orekit.stopStreaming(100);
      }
    }
  }

  private static NtripClient client(Serve serve) throws IOException {
    NtripClient orekit = new NtripClient("127.0.0.1", serve.port(), TIME);
    orekit.setTimeout(60_000);
    return orekit;
  }
}
