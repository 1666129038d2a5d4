package dev.bitcast.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.gnss.Epoch;
import dev.bitcast.gnss.EpochEncoder;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.gnss.Observation;
import dev.bitcast.io.EpochReader.Warning;
import dev.bitcast.io.internal.BlockInput;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmMessage;
import io.netty.buffer.ByteBufUtil;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class RtcmReaderTest {
  private static final LocalDateTime START = LocalDateTime.parse("2024-05-08T12:00:00");

  @TempDir Path folder;

  private static byte[] frame(int mark) {
    return ByteBufUtil.getBytes(RtcmFrame.of(new byte[] {0, 0x10, (byte) mark}).content());
  }

  private static byte[] join(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    List.of(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }

  private static RtcmReader reader(byte[]... parts) {
    return RtcmReader.open(new ByteArrayInputStream(join(parts)));
  }

  private static <T> List<T> list(Iterable<T> items) {
    List<T> all = new ArrayList<>();
    items.forEach(all::add);
    return all;
  }

  private static Epoch epoch(LocalDateTime time) {
    return Epoch.of(
        GpsTime.of(time),
        7,
        List.of(Observation.builder(Constellation.GPS, 5, "1C").pseudorange(2.1e7).build()));
  }

  private static byte[] epochs(LocalDateTime... times) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (RtcmWriter out = RtcmWriter.open(bytes)) {
      for (LocalDateTime time : times) {
        out.write(epoch(time));
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void countsNoiseAndKeepsFramesUsableAfterTheLoop() throws IOException {
    List<RtcmFrame> frames;
    try (RtcmReader in = reader(frame(1), "noise".getBytes(ISO_8859_1), frame(2))) {
      frames = list(in.frames());
      assertThat(in.warnings()).containsExactly("2 frames, 5 bytes skipped, 0 bad CRCs");
    }

    assertThat(frames).extracting(RtcmFrame::offset).containsExactly(0L, 14L);
    assertThat(ByteBufUtil.getBytes(frames.get(0).content())).isEqualTo(frame(1));
  }

  @Test
  void aLoopThatIsLeftLosesNothingAndOneAfterTheEndIsRefused() {
    RtcmReader in = reader(frame(1), frame(2));
    assertThat(in.frames().iterator().hasNext()).isTrue();

    assertThat(list(in.messages())).hasSize(2);
    assertThatIllegalStateException().isThrownBy(() -> list(in.messages()));
    assertThatIllegalStateException().isThrownBy(in::epochs);
  }

  @Test
  void aClosedReaderDoesNotPassForAnEmptyOne() throws IOException {
    RtcmReader in = reader(frame(1));
    Iterable<RtcmMessage> messages = in.messages();
    in.close();

    assertThatIllegalStateException().isThrownBy(() -> list(messages));
  }

  @Test
  void givesWhatCameBeforeAFailure() {
    InputStream broken =
        new BlockInput() {
          @Override
          protected int readSome(byte[] into, int offset, int length) throws IOException {
            throw new IOException("unplugged");
          }
        };
    byte[] behindAFalseHeader = join(frame(1), HexFormat.of().parseHex("d303ff"), frame(2));
    RtcmReader in =
        RtcmReader.open(
            new SequenceInputStream(new ByteArrayInputStream(behindAFalseHeader), broken));
    List<RtcmFrame> frames = new ArrayList<>();

    assertThatThrownBy(() -> in.frames().forEach(frames::add)).hasMessage("unplugged");
    assertThat(frames).hasSize(2);
  }

  @Test
  void anEmptyInputIsNoFailure() {
    RtcmReader in = reader();

    assertThat(list(in.frames())).isEmpty();
    assertThat(in.isEmpty()).isTrue();
  }

  @Test
  void aLiveStreamIsNotHeldBack() throws IOException {
    String hex = HexFormat.ofDelimiter(" ").formatHex(frame(1));
    String reply = "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\nff\r\n";
    for (byte[] start :
        List.of(
            frame(1),
            join(HexFormat.of().parseHex("d37fff"), frame(1)),
            join(reply.getBytes(ISO_8859_1), frame(1)),
            ("10:11:12.345 -> " + hex + "\r\n").getBytes(ISO_8859_1))) {
      Pipe pipe = Pipe.open();
      try (Pipe.SinkChannel sender = pipe.sink();
          RtcmReader in = RtcmReader.open(Channels.newInputStream(pipe.source()))) {
        sender.write(ByteBuffer.wrap(start));

        assertThat(in.messages().iterator().next().toFrameBytes()).isEqualTo(frame(1));
      }
    }
  }

  @Test
  void aLiveEpochComesWithoutTheNext() throws IOException {
    Pipe pipe = Pipe.open();
    try (OutputStream sender = Channels.newOutputStream(pipe.sink());
        RtcmReader in = RtcmReader.open(Channels.newInputStream(pipe.source()))) {
      Iterator<Epoch> epochs = in.epochs().date(START.toLocalDate()).iterator();
      for (int second = 0; second < 2; second++) {
        sender.write(epochs(START.plusSeconds(second)));

        assertThat(epochs.next().time().toLocalDateTime()).isEqualTo(START.plusSeconds(second));
      }
    }
  }

  @Test
  void epochsFollowTheGivenDateAcrossAGap() throws IOException {
    LocalDateTime[] times = {START, START.plusSeconds(1), START.plusHours(5)};
    EpochReader epochs = reader(epochs(times)).epochs().date(LocalDate.of(2024, 5, 7));

    assertThat(list(epochs))
        .extracting(each -> each.time().toLocalDateTime())
        .containsExactly(times);
    assertThat(epochs.warnings()).isEmpty();
  }

  @Test
  void aGuessedWeekIsWarnedOfUnlessTheStreamIsLive() throws IOException {
    Clock clock = Clock.fixed(Instant.parse("2024-05-15T12:00:00Z"), ZoneOffset.UTC);
    EpochReader recorded = reader(epochs(START)).epochs().clock(clock);
    EpochReader live = reader(epochs(START)).epochs().clock(clock).live();

    assertThat(list(recorded).get(0).time().toLocalDateTime()).isEqualTo(START.plusWeeks(1));
    assertThat(recorded.warnings())
        .extracting(Warning::kind)
        .containsExactly(Warning.Kind.DATE_GUESSED);
    assertThat(list(live)).hasSize(1);
    assertThat(live.warnings()).isEmpty();
  }

  @Test
  void aWriterHoldsNothingBack() throws IOException {
    Path file = Files.write(folder.resolve("log"), frame(1));
    RtcmFrame read = list(reader(frame(2)).frames()).get(0);
    read.content().skipBytes(2);
    try (RtcmWriter out = RtcmWriter.open(file, StandardOpenOption.APPEND)) {
      out.write(read);
      out.write(RtcmMessage.parseFrame(frame(3)));
      assertThat(file).hasBinaryContent(join(frame(1), frame(2), frame(3)));
      out.epochEncoder(new EpochEncoder(4)).write(epoch(START));
    }

    try (RtcmReader in = RtcmReader.open(file)) {
      assertThat(list(in.frames())).extracting(RtcmFrame::type).containsExactly(1, 1, 1, 1074);
    }
  }
}
