package dev.bitcast.peers;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.bitcast.command.Run;
import dev.bitcast.gnss.Epoch;
import dev.bitcast.gnss.EpochEncoder;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.gnss.Observation;
import dev.bitcast.gnss.RecordingSurvey;
import dev.bitcast.peers.Convbin.Cell;
import dev.bitcast.rtcm.GlonassEphemeris;
import dev.bitcast.rtcm.RtcmEncoder;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.testing.Corpus;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class EpochsWithConvbinTest {
  private static final double TOLERANCE = 0.0011;
  private static final int MOST_FRAMES = 1600;
  private static final Clock TODAY =
      Clock.fixed(Instant.parse("2026-09-01T00:00:00Z"), ZoneOffset.UTC);
  private static final Map<String, String> LETTERS =
      Map.of("pseudorange", "C", "phase", "L", "doppler", "D", "cn0", "S");

  /** Every real capture of one station's full ranges. RINEX has no room for a second station. */
  static List<String> capturesOfOneStation() {
    return List.of(
        "alloy-msm7",
        "allystar-mixed",
        "f9p-nmea-ubx-mixed",
        "f9r-ubx-msm5",
        "f9t-msm7",
        "geopp-legacy",
        "geopp-vrs-residuals",
        "gmsd-msm7-2012",
        "icy-glo-day-rollover",
        "icy-msm4-sbas",
        "icy-ucsf-legacy",
        "javad-msm7",
        "jenoba-msm5",
        "legacy-msm-switch",
        "mixed-bad-crc",
        "netr9-msm4-large",
        "novatel-legacy-2009",
        "oem729-demo",
        "orgn-legacy",
        "piksi-msm5-5hz",
        "polarx5-msm7-large",
        "reach-l1",
        "rome-base",
        "rome-rover",
        "rtkbase-msm5-msm7",
        "stfu-javad-2016",
        "teseo-proprietary",
        "uscl-all-types",
        "usno-legacy-2011");
  }

  @ParameterizedTest
  @MethodSource("capturesOfOneStation")
  void everyValueOfConvbinIsInOurEpochs(String capture, @TempDir Path folder) throws IOException {
    List<byte[]> frames = start(capture);
    List<Epoch> epochs = epochs(frames);

    Map<Cell, Double> theirs = Convbin.read(join(frames), epochs.get(0).time(), folder);

    assertAgree(theirs, values(epochs), TOLERANCE, TOLERANCE, TOLERANCE);
  }

  @Test
  void theCommandPrintsWhatConvbinReads(@TempDir Path folder) throws IOException {
    Run run = Run.bitcast("decode", "--format", "epochs", Corpus.path("oem729-demo")).succeeded();
    GpsTime day = GpsTime.of(LocalDateTime.parse("2022-12-13T00:00"));

    Map<Cell, Double> theirs = Convbin.read(Corpus.bytes("oem729-demo"), day, folder);

    assertAgree(theirs, printed(run.bytes()), TOLERANCE, TOLERANCE, TOLERANCE);
    assertThat(printed(run.bytes())).hasSameSizeAs(theirs);
  }

  /** Each tolerance is half the level's step, and RINEX's rounding. */
  @ParameterizedTest
  @CsvSource({
    "oem729-demo, 4, 0.0095, 0.0029, 0.501",
    "oem729-demo, 5, 0.0095, 0.0029, 0.501",
    "oem729-demo, 6, 0.0011, 0.0011, 0.0011",
    "oem729-demo, 7, 0.0011, 0.0011, 0.0011",
    "f9r-ubx-msm5, 5, 0.0011, 0.0011, 0.0011",
    "netr9-msm4-large, 4, 0.0011, 0.0011, 0.0011",
    "novatel-legacy-2009, 7, 0.0011, 0.0011, 0.0011"
  })
  void convbinReadsOurEpochsBack(
      String capture, int level, double range, double phase, double cn0, @TempDir Path folder)
      throws IOException {
    List<byte[]> frames = start(capture);
    List<Epoch> epochs = epochs(frames);
    GpsTime start = epochs.get(0).time();
    // Without 1020 nothing would tell convbin the GLONASS channels of MSM4 and MSM6.
    List<byte[]> sent =
        new ArrayList<>(
            frames.stream().filter(frame -> message(frame) instanceof GlonassEphemeris).toList());
    EmbeddedChannel encoder = new EmbeddedChannel(new RtcmEncoder(), new EpochEncoder(level));
    encoder.writeOutbound(epochs.toArray());
    for (ByteBuf frame; (frame = encoder.readOutbound()) != null; frame.release()) {
      sent.add(ByteBufUtil.getBytes(frame));
    }

    Map<Cell, Double> original = Convbin.read(join(frames), start, folder);
    Map<Cell, Double> readBack = Convbin.read(join(sent), start, folder);

    assertAgree(readBack, values(epochs), range, phase, cn0);
    assertThat(original.keySet().stream().filter(key -> !readBack.containsKey(key)))
        .as("values that were lost")
        .allMatch(key -> level % 2 == 0 && key.type().startsWith("D"));
  }

  private static void assertAgree(
      Map<Cell, Double> theirs, Map<Cell, Double> ours, double range, double phase, double cn0) {
    assertThat(theirs).hasSizeGreaterThan(50);
    Map<Character, Double> tolerances = Map.of('C', range, 'L', phase, 'D', TOLERANCE, 'S', cn0);
    List<String> differences = new ArrayList<>();
    theirs.forEach(
        (key, value) -> {
          double own = ours.getOrDefault(key, Double.NaN);
          if (!(Math.abs(own - value) <= tolerances.getOrDefault(key.type().charAt(0), 0.0))) {
            differences.add(key + ": convbin has " + value + ", and we have " + own);
          }
        });
    assertThat(differences.stream().limit(5)).isEmpty();
  }

  private static List<byte[]> start(String capture) {
    return Corpus.frames(capture).stream().limit(MOST_FRAMES).toList();
  }

  private static byte[] join(List<byte[]> frames) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    frames.forEach(bytes::writeBytes);
    return bytes.toByteArray();
  }

  private static RtcmMessage message(byte[] frame) {
    return RtcmMessage.decode(Unpooled.wrappedBuffer(frame, 3, frame.length - 6));
  }

  private static List<Epoch> epochs(List<byte[]> frames) {
    List<RtcmMessage> messages = frames.stream().map(EpochsWithConvbinTest::message).toList();
    RecordingSurvey survey = new RecordingSurvey(TODAY);
    messages.forEach(survey::add);
    EmbeddedChannel channel =
        new EmbeddedChannel(survey.decoder().linger(Duration.ofHours(1)).build());
    channel.writeInbound(messages.toArray());
    channel.finish();
    return channel.inboundMessages().stream()
        .filter(Epoch.class::isInstance)
        .map(Epoch.class::cast)
        .toList();
  }

  private static Map<Cell, Double> values(List<Epoch> epochs) {
    Map<Cell, Double> values = new HashMap<>();
    for (Epoch epoch : epochs) {
      for (Observation signal : epoch.signals()) {
        Function<String, Cell> key =
            letter -> new Cell(epoch.time(), signal.satellite(), letter + signal.code());
        signal.pseudorange().ifPresent(value -> values.put(key.apply("C"), value));
        signal.phase().ifPresent(value -> values.put(key.apply("L"), value));
        signal.doppler().ifPresent(value -> values.put(key.apply("D"), value));
        signal.cn0().ifPresent(value -> values.put(key.apply("S"), value));
      }
    }
    return values;
  }

  private static Map<Cell, Double> printed(byte[] lines) throws IOException {
    Map<Cell, Double> values = new HashMap<>();
    Map<String, String> texts = new HashMap<>();
    try (JsonParser json = new JsonFactory().createParser(lines)) {
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        if (token == JsonToken.VALUE_STRING) {
          texts.put(json.currentName(), json.getText());
        } else if (token == JsonToken.VALUE_NUMBER_FLOAT
            && LETTERS.containsKey(json.currentName())) {
          GpsTime time = GpsTime.of(LocalDateTime.parse(texts.get("time")));
          String type = LETTERS.get(json.currentName()) + texts.get("code");
          values.put(
              new Cell(time, texts.getOrDefault("satellite", ""), type), json.getDoubleValue());
        }
      }
    }
    return values;
  }
}
