package dev.bitcast.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bitcast.frame.Frame;
import dev.bitcast.layout.Message;
import io.dronefleet.mavlink.Mavlink2Message;
import io.dronefleet.mavlink.MavlinkConnection;
import io.dronefleet.mavlink.MavlinkMessage;
import io.dronefleet.mavlink.common.Attitude;
import io.dronefleet.mavlink.common.GlobalPositionInt;
import io.dronefleet.mavlink.common.Statustext;
import io.dronefleet.mavlink.minimal.Heartbeat;
import io.dronefleet.mavlink.protocol.MavlinkPacket;
import io.netty.buffer.ByteBufUtil;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MavlinkWithDronefleetTest {
  private static Example mavlink;

  @BeforeAll
  static void compile(@TempDir Path folder) throws IOException {
    mavlink = Example.named("mavlink", folder);
  }

  @Test
  void theValuesOfARealFlightAreTheSame() throws Exception {
    Map<Object, Integer> compared = new HashMap<>();
    for (Frame frame : mavlink.frames(ExampleLayoutsTest.data("mavlink"))) {
      Message message = mavlink.decode(frame);
      if (message.getClass().getSimpleName().equals("UnknownMessage")) {
        continue;
      }
      Map<?, ?> ours = Example.toMap(message);
      MavlinkMessage<?> theirs = theirs(ByteBufUtil.getBytes(frame.content()));
      same(
          ours,
          "sequence systemId componentId",
          theirs.getSequence(),
          theirs.getOriginSystemId(),
          theirs.getOriginComponentId());
      Object payload = theirs.getPayload();
      if (payload instanceof Attitude a) {
        same(
            ours,
            "timeSinceBoot roll pitch yaw",
            a.timeBootMs() / 1e3,
            a.roll(),
            a.pitch(),
            a.yaw());
        same(ours, "rollSpeed pitchSpeed yawSpeed", a.rollspeed(), a.pitchspeed(), a.yawspeed());
      } else if (payload instanceof GlobalPositionInt p) {
        same(
            ours,
            "timeSinceBoot latitude longitude",
            p.timeBootMs() / 1e3,
            p.lat() / 1e7,
            p.lon() / 1e7);
        same(
            ours,
            "altitude aboveHome heading",
            p.alt() / 1e3,
            p.relativeAlt() / 1e3,
            p.hdg() / 1e2);
        List<?> velocity = (List<?>) ours.get("velocity");
        same(
            Map.of("x", velocity.get(0), "y", velocity.get(1), "z", velocity.get(2)),
            "x y z",
            p.vx() / 1e2,
            p.vy() / 1e2,
            p.vz() / 1e2);
      } else if (payload instanceof Heartbeat h) {
        same(
            ours,
            "customMode vehicle autopilot",
            (double) h.customMode(),
            h.type().value(),
            h.autopilot().value());
        same(
            ours,
            "baseMode systemStatus mavlinkVersion",
            h.baseMode().value(),
            h.systemStatus().value(),
            h.mavlinkVersion());
      } else {
        Statustext text = (Statustext) payload;
        assertThat(ours.get("text")).isEqualTo(text.text());
        same(ours, "severity textId chunk", text.severity().value(), text.id(), text.chunkSeq());
      }
      compared.merge(message.type(), 1, Integer::sum);
    }
    assertThat(compared).isEqualTo(Map.of(0, 10, 30, 505, 33, 505, 253, 1));
  }

  @Test
  void itAcceptsAFrameThatWeBuilt() throws Exception {
    byte[] frame =
        Example.toFrameBytes(
            mavlink.fromValues(
                Map.of(
                    "type", 253, "systemId", 7, "componentId", 1, "severity", 4, "text", "Low")));

    assertThat(frame).as("with its zeros cut").hasSize(10 + 4 + 2);
    assertThat(((Statustext) theirs(frame).getPayload()).text()).isEqualTo("Low");
  }

  @Test
  void aSignedFrameKeepsItsSignature() throws Exception {
    byte[] key = new byte[32];
    ByteArrayOutputStream sent = new ByteArrayOutputStream();
    MavlinkConnection.create(new ByteArrayInputStream(new byte[0]), sent)
        .send2(7, 1, Attitude.builder().timeBootMs(5).roll(0.5f).build(), 2, 1234, key);

    Message message = mavlink.decode(mavlink.frames(sent.toByteArray()).get(0));
    byte[] again = Example.toFrameBytes(mavlink.fromValues(Example.toMap(message)));

    same(Example.toMap(message), "roll yawSpeed", 0.5, 0);
    assertThat(again).isEqualTo(sent.toByteArray());
    assertThat(((Mavlink2Message<?>) theirs(again)).validateSignature(key)).isTrue();
  }

  @Test
  void aFrameWhoseZerosWereNotCutIsWrittenAsItCame() throws Exception {
    byte[] frame =
        MavlinkPacket.createUnsignedMavlink2Packet(0, 7, 1, 253, 83, new byte[] {4, 'A'})
            .getRawBytes();
    Map<Object, Object> values =
        new HashMap<>(Example.toMap(mavlink.decode(mavlink.frames(frame).get(0))));
    assertThat(values).doesNotContainKey("uncutLength");
    values.put("uncutLength", 51);
    byte[] uncut = Example.toFrameBytes(mavlink.fromValues(values));

    assertThat(uncut).hasSize(10 + 51 + 2);
    assertThat(((Statustext) theirs(uncut).getPayload()).text()).isEqualTo("A");
    assertThat(Example.toFrameBytes(mavlink.decode(mavlink.frames(uncut).get(0)))).isEqualTo(uncut);
  }

  @Test
  void anIdWithoutASeedIsUnknownButCheckedAndWrittenAsItCame() throws Exception {
    byte[] payload = {1, 2, 3};
    for (byte[] frame :
        List.of(
            MavlinkPacket.createUnsignedMavlink2Packet(0, 7, 1, 11030, 144, payload).getRawBytes(),
            MavlinkPacket.createSignedMavlink2Packet(
                    0, 7, 1, 2, 137, payload, 2, 1234, new byte[32])
                .getRawBytes())) {
      Message message = mavlink.decode(mavlink.frames(frame).get(0));

      assertThat(message.getClass().getSimpleName()).isEqualTo("UnknownMessage");
      assertThat(Example.toFrameBytes(mavlink.fromValues(Example.toMap(message)))).isEqualTo(frame);
      frame[11] ^= 0x10;
      assertThat(mavlink.frames(frame)).isEmpty();
    }
  }

  /** It checks the CRC, and throws at the end of input if that is wrong. */
  private static MavlinkMessage<?> theirs(byte[] frame) throws IOException {
    return MavlinkConnection.create(new ByteArrayInputStream(frame), new ByteArrayOutputStream())
        .next();
  }

  private static void same(Map<?, ?> ours, String names, double... theirs) {
    String[] keys = names.split(" ", -1);
    for (int i = 0; i < keys.length; i++) {
      assertThat(((Number) ours.get(keys[i])).doubleValue())
          .as(keys[i])
          .isCloseTo(theirs[i], within(1e-9));
    }
  }
}
