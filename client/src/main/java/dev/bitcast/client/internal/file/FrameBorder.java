package dev.bitcast.client.internal.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bitcast.bits.BitOrder;
import dev.bitcast.frame.Checksum;
import dev.bitcast.frame.Crc;
import dev.bitcast.frame.Frame;
import dev.bitcast.frame.FrameCheck;
import dev.bitcast.frame.FrameFormat;
import dev.bitcast.frame.FrameScanner;
import dev.bitcast.rtcm.RtcmFrameScanner;
import dev.bitcast.ubx.UbxFraming;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds a place to cut a stream of RTCM 3, UBX, SBF or NMEA, or of several of them. */
final class FrameBorder {
  static final int NONE = -1;

  /**
   * Septentrio's blocks: a CRC over what follows it, an id, and a length that counts the header.
   */
  private static final FrameFormat SBF =
      FrameFormat.builder()
          .sync(0x2440, 16, BitOrder.MSB_FIRST)
          .lengthField(48, 16, BitOrder.LSB_FIRST)
          .lengthAdjustment(-8)
          .check(
              FrameCheck.of(
                      Checksum.of(Crc.of(16, 0x1021, 0, false, false, 0)), 16, BitOrder.LSB_FIRST)
                  .at(16)
                  .fromByte(4))
          .build();

  private static final Pattern SENTENCE = Pattern.compile("\\$[A-Z]{4}[ -~&&[^$]]*+\r?\n");

  private FrameBorder() {}

  /** Returns where the first frame starts that is whole within these bytes, or {@link #NONE}. */
  static int first(byte[] bytes) {
    Matcher sentence = SENTENCE.matcher(new String(bytes, ISO_8859_1));
    int first = sentence.find() ? sentence.start() : NONE;
    for (FrameScanner scanner :
        List.of(
            new RtcmFrameScanner(), new FrameScanner(UbxFraming.FORMAT), new FrameScanner(SBF))) {
      scanner.add(bytes, 0, bytes.length);
      scanner.finish();
      Frame frame = scanner.next();
      if (frame != null && (first == NONE || frame.offset() < first)) {
        first = (int) frame.offset();
      }
    }
    return first;
  }
}
