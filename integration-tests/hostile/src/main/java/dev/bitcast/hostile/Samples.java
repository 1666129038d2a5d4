package dev.bitcast.hostile;

import static java.util.stream.Collectors.joining;

import dev.bitcast.bits.BitView;
import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.layout.Message;
import dev.bitcast.rtcm.MalformedMessage;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.UnknownMessage;
import dev.bitcast.server.simulator.SimulatedBase;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** Good input of each kind, made by code. */
public final class Samples {
  public static final String GGA =
      "$GPGGA,120000.00,4807.03800,N,01131.00000,E,1,12,1.0,545.400,M,0.0,M,,";
  public static final String STR =
      "STR;BASE;Munich;RTCM 3.3;1006(10),1077(1);2;GPS+GAL;NET;DEU;48.12;11.52;1;0;Bitcast;none;B;N;9600;a;b";
  public static final String TABLE =
      "CAS;caster.example;2101;Name;Operator;0;DEU;48.12;11.52;0.0.0.0;0;misc\r\n"
          + "NET;NET;Operator;B;N;https://caster.example;none;none;misc\r\n"
          + STR
          + "\r\nSTR;OTHER;;;;;;;;-33,9;356.3\r\nENDSOURCETABLE\r\n";

  private static final int IGS_SSR = 4076;

  private Samples() {}

  /** Returns the frames of a simulated base. */
  public static byte[] stream(int seconds) {
    GeodeticPosition place = new GeodeticPosition(48.12, 11.52, 520);
    try {
      return new SimulatedBase(7, place, start(), 1).stream(seconds).readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static GpsTime start() {
    return new GpsTime(1_400_000_000_000L);
  }

  /** Returns the first two frames of a base, its position and its equipment. */
  public static String stationFrames() {
    return Frames.in(stream(1)).stream().limit(2).map(Frames.Found::bytes).collect(joining());
  }

  /** Returns a short payload for each number that has a layout, found by trying sparse bits. */
  public static List<byte[]> payloads() {
    Random random = new Random(1);
    List<byte[]> payloads = new ArrayList<>();
    for (int type = 0; type < 4096; type++) {
      for (int subtype = 0; subtype < (type == IGS_SSR ? 256 : 1); subtype++) {
        payloadOf(type, subtype, random).ifPresent(payloads::add);
      }
    }
    return payloads;
  }

  private static Optional<byte[]> payloadOf(int type, int subtype, Random random) {
    byte[] bytes = new byte[type == IGS_SSR || type < 1400 ? 400 : 4];
    for (int attempt = 0; attempt < 100; attempt++) {
      for (int i = 0; i < bytes.length; i++) {
        bytes[i] = (byte) (random.nextInt(2 + attempt / 4) == 0 ? 1 << random.nextInt(8) : 0);
      }
      BitView.of(bytes).setBits(0, type, 12);
      if (type == IGS_SSR) {
        BitView.of(bytes).setBits(15, subtype, 8);
      }
      Arrays.fill(bytes, bytes.length * 3 / 4, bytes.length, (byte) 0);
      if (decode(bytes) instanceof UnknownMessage) {
        break;
      }
      for (int size = 2; size <= bytes.length; size++) {
        byte[] payload = Arrays.copyOf(bytes, size);
        if (!(decode(payload) instanceof MalformedMessage)) {
          return Optional.of(payload);
        }
      }
    }
    return Optional.empty();
  }

  public static RtcmMessage decode(byte[] payload) {
    return RtcmMessage.decode(Unpooled.wrappedBuffer(payload));
  }

  public static byte[] encode(Message message) {
    ByteBuf payload = Unpooled.buffer();
    message.encode(payload);
    return Bytes.of(Bytes.take(payload));
  }
}
