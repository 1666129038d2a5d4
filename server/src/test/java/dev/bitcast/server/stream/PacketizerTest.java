package dev.bitcast.server.stream;

import static dev.bitcast.server.Frames.bytes;
import static dev.bitcast.server.Frames.epoch;
import static dev.bitcast.server.Frames.head;
import static dev.bitcast.server.Frames.join;
import static dev.bitcast.server.Frames.message;
import static dev.bitcast.server.Frames.observation;
import static dev.bitcast.server.Frames.position;
import static dev.bitcast.server.Frames.tail;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.testing.Corpus;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PacketizerTest {
  private final List<Packet> packets = new ArrayList<>();
  private final StationFrames station = new StationFrames();
  private final Packetizer packetizer =
      new Packetizer(station, (frame, header) -> {}, packets::add);

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void passesEveryCaptureHoweverItIsCutAndDelayed(boolean framesOnly) {
    for (String capture : Corpus.names()) {
      byte[] input = Corpus.bytes(capture);
      List<Packet> out = new ArrayList<>();
      Packetizer cutter = new Packetizer(new StationFrames(), (frame, header) -> {}, out::add);
      cutter.framesOnly(framesOnly);
      Random random = new Random(capture.hashCode());
      for (int start = 0, size; start < input.length; start += size) {
        size = Math.min(input.length - start, 1 + random.nextInt(random.nextBoolean() ? 9 : 3000));
        cutter.add(Unpooled.wrappedBuffer(input, start, size));
        cutter.flush();
        if (random.nextBoolean()) {
          cutter.flushHeld();
        }
      }
      cutter.flushHeld();
      byte[] expected =
          framesOnly
              ? join(Corpus.frames(capture).toArray(byte[][]::new))
              : head(input, input.length - cutter.held());
      assertThat(Arrays.mismatch(bytesOf(out), expected)).as(capture).isEqualTo(-1);
      assertThat(cutter.held()).as(capture).isLessThan(1029);
    }
  }

  @Test
  void holdsNothingOfAnotherFormatPastTheTimer() {
    Random random = new Random(7);
    byte[] input = new byte[300_000];
    random.nextBytes(input);
    for (int start = 0; start < input.length; start += 100) {
      feed(Arrays.copyOfRange(input, start, start + 100));
      assertThat(packetizer.held()).isZero();
    }
    assertThat(bytesOf(packets)).isEqualTo(input);
    assertThat(packets).allMatch(packet -> packet.joinAt == 0 && packet.startsEpoch);
  }

  @Test
  void waitsForAFrameThatTricklesIn() {
    byte[] first = position(1005, 1, 48, 11);
    for (byte next : join(first, observation(1077, 1, 1, true))) {
      feed(new byte[] {next});
    }
    assertThat(station.frames()).isEqualTo(first);
    assertThat(packets).hasSize(first.length + 1);
    assertThat(packets.get(first.length).bytes).isEqualTo(observation(1077, 1, 1, true));
  }

  @Test
  void aFalsePreambleHoldsBackNeitherNoiseNorFramesNorCutsOne() {
    byte[] noise = bytes("\u00d3\u0003\u00ff\0\0noise");
    feed(join(epoch(1, 1), noise, head(epoch(1, 2), 9)));
    assertThat(bytesOf(packets)).isEqualTo(join(epoch(1, 1), noise));
    feed(head(tail(epoch(1, 2), 9), 497));
    assertThat(bytesOf(packets)).isEqualTo(join(epoch(1, 1), noise, head(epoch(1, 2), 506)));
  }

  @Test
  void holdsNoFramePastTheTimerBehindAHeaderThatMayBeAWrapper() {
    byte[] frame = position(1005, 1, 48, 11);
    packetizer.framesOnly(true);
    feed(join(bytes("\u00d3\u0003\u00ff\u00ff\u00f0"), frame));
    assertThat(bytesOf(packets)).isEqualTo(frame);
  }

  @Test
  void keepsAWrapperWholeAndLosesNothingBehindOneThatWasCutOff() {
    byte[] inner = position(1005, 1, 48, 11);
    byte[] wrapper =
        ByteBufUtil.getBytes(
            RtcmFrame.of(join(bytes("\u00ff\u00f0"), inner, new byte[99])).content());
    for (byte next : wrapper) {
      feed(new byte[] {next});
    }
    assertThat(bytesOf(packets)).isEqualTo(wrapper);

    packetizer.framesOnly(true);
    feed(join(wrapper, head(wrapper, 5), inner, head(inner, 9)));
    packetizer.end();
    assertThat(bytesOf(packets)).isEqualTo(join(wrapper, wrapper, inner));
  }

  @Test
  void endsAnEpochOnANewTimeWhenTheFlagIsNeverCleared() {
    feed(observation(1077, 1, 1, false));
    feed(join(observation(1097, 1, 1, false), observation(1077, 1, 2, false)));
    assertThat(packets).extracting(packet -> packet.startsEpoch).containsExactly(true, false, true);
  }

  @Test
  void findsTheBordersOfAnUnflaggedStreamThatStartsInsideAnEpoch() {
    feed(observation(1097, 1, 1, false));
    for (int second = 2; second <= 3; second++) {
      packets.clear();
      feed(observation(1077, 1, second, false));
      feed(observation(1097, 1, second, false));
    }
    assertThat(packets).extracting(packet -> packet.startsEpoch).containsExactly(true, false);
  }

  @Test
  void keepsNoStationFrameThatANewerOneContradicts() {
    byte[] antenna = message(1008, 1, 8);
    feed(join(position(1005, 1, 48, 11), antenna, position(1006, 1, 48, 11)));
    assertThat(station.frames())
        .isEqualTo(join(position(1005, 1, 48, 11), position(1006, 1, 48, 11), antenna));
    feed(position(1006, 1, 49, 11));
    assertThat(station.frames()).isEqualTo(join(position(1006, 1, 49, 11), antenna));
    feed(message(1005, 2, 19));
    assertThat(station.frames()).isEqualTo(message(1005, 2, 19));
    assertThat(station.site()).as("the centre of the Earth").isNull();
  }

  private void feed(byte[] bytes) {
    packetizer.add(Unpooled.wrappedBuffer(bytes));
    packetizer.flush();
    packetizer.flushHeld();
  }

  private static byte[] bytesOf(List<Packet> packets) {
    return join(packets.stream().map(packet -> packet.bytes).toArray(byte[][]::new));
  }
}
