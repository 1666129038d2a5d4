package dev.bitcast.cli.shared.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bitcast.bits.BitView;
import dev.bitcast.rtcm.MalformedMessage;
import dev.bitcast.rtcm.RtcmMessage;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonRoundTripTest {
  private static final String TYPES =
      "63 1001-1017 1019-1027 1029-1035 1037-1039 1041-1046 1057-1068 1071-1077 1081-1087"
          + " 1091-1097 1101-1107 1111-1117 1121-1127 1131-1137 1230 1240-1270 1300-1305";
  private static final String IGS_SUBTYPES = "21-27 41-47 61-67 81-87 101-107 121-127 201";
  private static final int SAMPLES = 20;
  private static final String POSITION =
      "{\"type\":1005,\"stationId\":7,\"ecefX\":1.5,\"ecefY\":2,\"ecefZ\":-3}";

  static Stream<Arguments> everyMessage() {
    return Stream.concat(
        numbers(TYPES).map(type -> Arguments.of(type, -1)),
        numbers(IGS_SUBTYPES).map(subtype -> Arguments.of(4076, subtype)));
  }

  private static Stream<Integer> numbers(String ranges) {
    return Stream.of(ranges.split(" "))
        .map(range -> range.split("-", -1))
        .flatMap(
            ends ->
                IntStream.rangeClosed(
                        Integer.parseInt(ends[0]), Integer.parseInt(ends[ends.length - 1]))
                    .boxed());
  }

  /** Cuts random bytes at every length, so that each layout of a number meets one that it fills. */
  @ParameterizedTest
  @MethodSource("everyMessage")
  void randomFieldsSurviveAsBytesAndAsJson(int type, int subtype) throws IOException {
    Random random = new Random(1000L * type + subtype);
    int exact = 0;
    for (int attempt = 0; attempt < 50 * SAMPLES && exact < SAMPLES; attempt++) {
      byte[] bytes = randomPayload(random, type, subtype);
      for (int size = 2; size <= bytes.length; size++) {
        RtcmMessage message = RtcmMessage.decode(Unpooled.wrappedBuffer(bytes, 0, size));
        boolean isMalformed = message instanceof MalformedMessage;
        if (!isMalformed || random.nextInt(200) == 0) {
          String json = assertRoundTrip(message, Arrays.copyOf(bytes, size));
          assertThat(json.contains("\"payload\":")).isEqualTo(isMalformed);
          if (json.contains("\"trailingBytes\":")) {
            break;
          }
          exact += isMalformed ? 0 : 1;
        }
      }
    }
    assertThat(exact).as("payloads that fill a layout").isGreaterThanOrEqualTo(SAMPLES);
  }

  private static byte[] randomPayload(Random random, int type, int subtype) {
    byte[] bytes = new byte[600];
    random.nextBytes(bytes);
    BitView view = BitView.of(bytes);
    // Runs of zeros, some after a one, make invalid markers and negative zeros common.
    for (int run = 0; run < 40; run++) {
      int width = 8 + random.nextInt(32);
      view.setBits(
          random.nextInt(run < 5 ? 400 : 4000),
          random.nextBoolean() ? 1L << (width - 1) : 0,
          width);
    }
    for (int bit = 73; type / 10 >= 107 && type / 10 <= 113 && bit < 169; bit++) {
      view.setBoolean(bit, random.nextInt(9) == 0);
    }
    view.setBits(0, type, 12);
    if (subtype >= 0) {
      view.setBits(15, subtype, 8);
    }
    return bytes;
  }

  private static String assertRoundTrip(RtcmMessage message, byte[] payload) throws IOException {
    ByteArrayOutputStream json = new ByteArrayOutputStream();
    JsonLines lines = new JsonLines(json);
    lines.line(message::accept);
    lines.flush();
    String text = json.toString(UTF_8);
    assertThat(text.chars().filter(Character::isISOControl)).as(text).containsExactly((int) '\n');
    for (RtcmMessage each : List.of(message, parse(json.toByteArray()).get(0))) {
      ByteBuf encoded = Unpooled.buffer();
      each.encode(encoded);
      assertThat(ByteBufUtil.getBytes(encoded)).as(text).isEqualTo(payload);
    }
    return text;
  }

  private static List<RtcmMessage> parse(byte[] json) throws IOException {
    JsonObjects objects = new JsonObjects(new ByteArrayInputStream(json), JsonObjects.Limits.RTCM);
    List<RtcmMessage> messages = new ArrayList<>();
    try {
      for (Map<String, Object> values = objects.next(); values != null; values = objects.next()) {
        messages.add(RtcmMessage.fromValues(values));
      }
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(objects.line() + ": " + e.getMessage(), e);
    }
    return messages;
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsJsonAsEditorsSaveIt(String charset) throws IOException {
    String pretty = POSITION.replace(",", ",\r\n\t");
    List<RtcmMessage> clean = parse((POSITION + "\n" + POSITION + "\n").getBytes(UTF_8));

    for (String text :
        List.of(
            "\uFEFF" + pretty + "\r\n\r\n" + pretty,
            "\n[" + pretty + ",\n" + POSITION.replace("}", ",} // edited") + "\n]\n")) {
      assertThat(parse(text.getBytes(Charset.forName(charset)))).hasSize(2).isEqualTo(clean);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          "ecefY":2,  =>                            => 2: ecefY: is missing
          "ecefY":2   => "ecefY":null               => 2: ecefY: needs a value
          "ecefY":2   => "ecefY":"2"                => 2: ecefY: expected a number, found "2"
          "ecefY":2   => "ecefY":2,"gsp":true       => 2: gsp: there is no such key here
          "ecefY":2   => "ecefY":2,"gps":1          => 2: gps: expected true or false
          "ecefY":2   => "ecefY":2,"ecefY":3        => 2: not JSON near the key ecefY: Duplicate
          "ecefY":2   => "ecefY":2e999              => 2: ecefY: Infinity is outside the range
          "ecefY":2   => "ecefY":2,5                => 2: not JSON near the key ecefY
          :7          => :7.5                       => 2: stationId: expected a whole number
          :7          => :99999999999999999999999   => 2: stationId: 99999999999999999999999 is outside
          1005        => 4001                       => 2: type: there is no layout for 4001
          "type":1005 => "type":1,"payload":"3ed0"  => 2: type: 1 is not the number that the payload holds
          -3}         => -3                         => 2: not JSON near the key ecefZ (seen on line 3)
          {           => type,station {             => 2: not JSON
          """)
  void namesTheLineAndKeyOfAMistake(String good, String bad, String message) {
    String text =
        POSITION + "\n" + POSITION.replace(good, bad == null ? "" : bad) + "\n" + POSITION;

    assertThatThrownBy(() -> parse(text.getBytes(UTF_8))).hasMessageStartingWith(message);
  }

  @Test
  void refusesEndlessInputAtItsLimits() {
    for (String endless :
        List.of(
            "[".repeat(100),
            "{\"a\":\"" + "x".repeat(1_000_000),
            "{\"a\":[" + "0,".repeat(100_000))) {
      assertThatThrownBy(() -> parse(endless.getBytes(UTF_8)))
          .hasMessageMatching(".*(exceeds the maximum|more than 50000 values).*");
    }
  }
}
