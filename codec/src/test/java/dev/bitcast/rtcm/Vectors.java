package dev.bitcast.rtcm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;

/** What the tests share whose bytes come from somewhere other than our encoder. */
final class Vectors {
  private Vectors() {}

  static Payload hex(String digits) {
    Payload payload = new Payload();
    for (byte each : HexFormat.of().parseHex(digits)) {
      payload.put(8, each);
    }
    return payload;
  }

  /** Appends an ASCII name behind a length of five bits. */
  static Payload withName(Payload payload, String name) {
    return payload.put(5, name.length()).put(8, name.chars().asLongStream().toArray());
  }

  static void assertEncodesTo(Payload expected, RtcmMessage built) {
    assertThat(HexFormat.of().formatHex(Payload.encode(built)))
        .isEqualTo(HexFormat.of().formatHex(expected.bytes()));
  }
}
