package dev.bitcast.client;

import static dev.bitcast.client.Samples.FRAME;
import static dev.bitcast.client.Samples.GGA;
import static dev.bitcast.client.Samples.epoch;
import static dev.bitcast.client.Samples.observation;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.testing.Corpus;
import io.dronefleet.mavlink.MavlinkConnection;
import io.dronefleet.mavlink.MavlinkMessage;
import io.dronefleet.mavlink.common.GpsRtcmData;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The dronefleet library reads the packets, and they are put together by MAVLink's rules. */
class MavlinkTest {
  @RegisterExtension final Rig rig = new Rig();

  @ParameterizedTest
  @CsvSource({
    "179, 179",
    "180, 180",
    "181, 180 1",
    "360, 180 180 0",
    "540, 180 180 180 0",
    "720, 180 180 180 180",
    "721, 180 180 180 180 1",
    "900, 180 180 180 180 180",
    "1029, 180 180 180 180 180 129"
  })
  void aFrameOfEachSizeArrivesAtOnce(int size, String lengths) throws IOException {
    // Its payload is mostly zeros, which MAVLink cuts off at a packet's end.
    String frame = observation(1077, 1, true, size - 6);
    List<MavlinkMessage<?>> packets = read(sendByTcp(frame));
    assertThat(packets.stream().map(packet -> "" + data(packet).len()))
        .containsExactly(lengths.split(" "));
    assertThat(String.join("", reassemble(packets))).isEqualTo(frame);
    assertThat(packets).allMatch(p -> p.getOriginSystemId() == 7 && p.getOriginComponentId() == 9);
  }

  @Test
  void aCaptureArrivesFrameByFrameWithPacketsNumberedInARow() throws IOException {
    List<String> frames = Corpus.frames("oem729-demo").stream().map(Samples::text).toList();
    List<MavlinkMessage<?>> packets = read(sendByTcp(String.join("", frames)));
    List<String> handedOn = reassemble(packets);
    assertThat(String.join("", handedOn)).isEqualTo(String.join("", frames));
    assertThat(handedOn)
        .containsSubsequence(frames.stream().filter(f -> f.length() <= 720).toList());
    for (int i = 0; i < packets.size(); i++) {
      assertThat(packets.get(i).getSequence()).isEqualTo(i % 256);
    }
    assertThat(rig.warnings).isEmpty();
  }

  @Test
  void otherBytesAreLeftOutAndTold() throws IOException {
    assertThat(reassemble(read(sendByTcp(GGA + FRAME + "\u00D3\0")))).containsExactly(FRAME);
    assertThat(rig.warnings)
        .endsWith("left out " + (GGA.length() + 2) + " bytes that are not RTCM 3");
  }

  @Test
  void eachPacketIsADatagram() throws IOException {
    try (DatagramSocket autopilot = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      autopilot.setSoTimeout(15_000);
      rig.output(rig.builder("udp://127.0.0.1:" + autopilot.getLocalPort()).mavlink(1, 1))
          .write(Samples.bytes(epoch(1, 200)));
      rig.settle();
      for (int length : new int[] {180, 20, 180, 20}) {
        DatagramPacket datagram = new DatagramPacket(new byte[999], 999);
        autopilot.receive(datagram);
        assertThat(read(Arrays.copyOf(datagram.getData(), datagram.getLength())))
            .map(packet -> data(packet).len())
            .containsExactly(length);
      }
    }
  }

  private byte[] sendByTcp(String stream) {
    OutputLink link =
        rig.output(rig.builder("tcp://" + rig.caster.address()).mavlink(7, 9).lossless());
    Rig.Peer autopilot = rig.caster.accept();
    for (int at = 0; at < stream.length(); at += 333) {
      link.write(Samples.bytes(stream.substring(at, Math.min(at + 333, stream.length()))));
      rig.settle();
    }
    rig.until(link.finish()::isDone);
    return Samples.bytes(autopilot.heard.toString());
  }

  private static List<MavlinkMessage<?>> read(byte[] bytes) throws IOException {
    MavlinkConnection in =
        MavlinkConnection.create(new ByteArrayInputStream(bytes), OutputStream.nullOutputStream());
    List<MavlinkMessage<?>> packets = new ArrayList<>();
    // The library skips what fails its CRC, so the bytes are counted.
    for (int done = 0;
        done < bytes.length;
        done += packets.get(packets.size() - 1).getRawBytes().length) {
      packets.add(in.next());
    }
    return packets;
  }

  private static GpsRtcmData data(MavlinkMessage<?> packet) {
    return (GpsRtcmData) packet.getPayload();
  }

  /** Returns what an autopilot hands to its receiver, each time that it does. */
  private static List<String> reassemble(List<MavlinkMessage<?>> packets) {
    List<String> handedOn = new ArrayList<>();
    StringBuilder fragments = new StringBuilder();
    int number = -1;
    for (MavlinkMessage<?> packet : packets) {
      int flags = data(packet).flags();
      int fragment = flags >> 1 & 3;
      assertThat(fragments).hasSize(180 * fragment);
      assertThat(flags >> 3 == number).as("has the last packet's number").isEqualTo(fragment > 0);
      number = flags >> 3;
      fragments.append(Samples.text(Arrays.copyOf(data(packet).data(), data(packet).len())));
      if ((flags & 1) == 0 || fragment == 3 || data(packet).len() < 180) {
        handedOn.add(fragments.toString());
        fragments.setLength(0);
      }
    }
    return handedOn;
  }
}
