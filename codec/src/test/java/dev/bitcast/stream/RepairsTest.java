package dev.bitcast.stream;

import static dev.bitcast.stream.Repaired.capture;
import static dev.bitcast.stream.Repaired.msm;
import static dev.bitcast.stream.Repaired.only;
import static dev.bitcast.stream.Repaired.original;
import static dev.bitcast.stream.Repaired.other;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.bitcast.bits.BitView;
import dev.bitcast.gnss.Constellation;
import dev.bitcast.rtcm.Msm;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.internal.MessageInfo;
import dev.bitcast.testing.Corpus;
import io.netty.channel.embedded.EmbeddedChannel;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RepairsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          keep GPS, gal                         | 1005 1019 1033 1045 1046 1077 1097
          keep 1005,glonass                     | 1005 1020 1087 1230
          keep 1077-1097; drop glo              | 1077 1097
          keep bds,navic; drop 1005-1033        | 1041 1042 1127 1137
          keep 1074,1097; msm4 true             | 1074 1094
          keep 1077; add 1008                   | 1008 1077
          keep 1077; station-position 48,11,500 | 1005 1077
          """)
  void selects(String settings, String types) {
    assertThat(capture(settings, "oem729-demo").stream().map(RtcmMessage::type).distinct().sorted())
        .map(String::valueOf)
        .containsExactly(types.split(" ", -1));
  }

  @Test
  void aGivenPositionArrivesThoughTheBasesOwnIsLeftOut() {
    for (String selection : new String[] {"keep 1005,1077", "drop 1006"}) {
      assertThat(capture(selection + "; station-position 48,11,500", "reach-l1"))
          .filteredOn(message -> message.type() == 1005)
          .hasSizeGreaterThan(3);
    }
  }

  @Test
  void droppingTheLastConstellationMovesTheFlag() {
    assertThat(only(Msm.class, capture("drop beidou; msm4 true", "f9t-msm7")))
        .hasSize(3 * 26)
        .allMatch(message -> message.multipleMessage() == (message.type() != 1094));
  }

  @Test
  void sortsEveryMessageOfTheCorpusAsItsLayoutDoes() throws ReflectiveOperationException {
    int compared = 0;
    for (String name : Corpus.names()) {
      for (byte[] bytes : Corpus.frames(name).stream().limit(500).toList()) {
        RtcmFrame frame = RtcmFrame.of(Arrays.copyOfRange(bytes, 3, bytes.length - 3));
        RtcmMessage message = RtcmMessage.decode(frame.payload());
        for (Method method : message.getClass().getMethods()) {
          if (method.getName().equals("constellation")) {
            assertThat(
                    MessageInfo.of(
                            frame.type(),
                            (int) MessageInfo.of(frame.type()).subtype().read(frame, -1))
                        .constellation())
                .as("%s", frame)
                .isEqualTo(method.invoke(message));
            compared++;
          }
        }
        frame.release();
      }
    }
    assertThat(compared).isGreaterThan(5000);
  }

  @Test
  void passesWhatNeedsNoChangeWithoutACopy() {
    EmbeddedChannel channel =
        Repaired.channel("drop 1127; msm4 true; epoch-interval 1; period 1005=9; station-id 0");
    Object[] frames = {other(1005, 0), msm(1074, 0, false), msm(1094, 0, true), other(4072, 1)};
    channel.writeInbound(frames);
    assertThat(channel.inboundMessages())
        .usingElementComparator((a, b) -> a == b ? 0 : 1)
        .containsExactly(frames);
    channel.finishAndReleaseAll();
  }

  @Test
  void dropsNothingButForeignBytesUnlessAsked() {
    assertThat(original("f9p-nmea-ubx-mixed")).hasSize(7 * 158);
    assertThat(Repaired.parse("frames-only true").isEmpty()).isFalse();
    assertThat(Repaired.parse("frames-only false; msm4 false").isEmpty()).isTrue();
  }

  @Test
  void textAndMethodsGiveTheSameValue() {
    Repairs typed =
        Repairs.builder()
            .drop(Constellation.GLONASS)
            .period(1005, Duration.ofSeconds(10))
            .epochInterval(Duration.ofMillis(200))
            .build();
    assertThat(Repaired.parse("epoch-interval .2s; period 1005(10); drop GLO"))
        .isEqualTo(typed)
        .hasSameHashCodeAs(typed)
        .isNotEqualTo(Repaired.parse("epoch-interval .2; period 1005=11; drop GLO"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          keep 1005,                     | keep takes numbers like
          keep 1077-1074                 | keep takes numbers like
          drop 4096                      | drop takes message numbers up to 4095
          epoch-interval 0               | epoch-interval must be from 0.01
          epoch-interval NaN             | epoch-interval takes seconds
          period 1077=5                  | period cannot thin the observations 1077
          period 1005                    | period takes NUMBER=SECONDS
          msm4 perhaps                   | msm4 takes true or false
          station-id 4096                | station-id must be from 0 to 4095
          station-position 48.1,11.5     | station-position takes LAT,LON,HEIGHT
          station-position 148,11,0      | station-position takes LAT,LON,HEIGHT
          station-ecef 48.1,11.5,520     | station-ecef must be in metres
          station-ecef 464938,102961,422 | station-ecef must be in metres
          station-position 1,2,3; station-ecef 6378137,0,0 | station-position or station-ecef
          add 1005                       | add takes 1006, 1008, 1013 or 1033
          legacy true; msm4 true         | legacy leaves no MSM
          antenna-height 6.6             | antenna-height must be from 0 to 6.5535
          antenna-height 1,5             | antenna-height takes metres, like 1.5
          add 1008; drop 1008            | add and drop both name 1008
          antenna A,B,C                  | antenna is written NAME[,SERIAL]
          receiver Empf\u00E4nger        | receiver takes up to 31 ASCII
          """)
  void namesAMistake(String settings, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Repaired.parse(settings))
        .withMessageStartingWith(message);
  }

  @Test
  void takesEveryListedNameAndNoOther() {
    for (String name : Repairs.names()) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Repairs.builder().set(name, "a\nb"))
          .withMessageStartingWith(name + " takes")
          .withMessageNotContaining("\n");
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Repairs.builder().set("msm5", "true"))
        .withMessageContaining("msm4");
  }

  @ParameterizedTest
  @ValueSource(strings = {"msm4 true", "legacy true; add 1013; antenna-height 1"})
  void noPayloadMakesAHandlerThrow(String conversion) {
    Random random = new Random(8);
    EmbeddedChannel channel =
        Repaired.channel(
            conversion
                + "; drop qzss; epoch-interval 2; period 1005-1008=5,1013-1068=5,1230-1305=5;"
                + " station-id 7; station-position 48,11,500; antenna A; receiver R");
    int passed = 0;
    for (int i = 0; i < 30_000; i++) {
      byte[] payload = new byte[random.nextInt(i % 10 == 0 ? 1024 : 40)];
      int density = 1 + random.nextInt(8);
      for (int at = 0; at < payload.length; at++) {
        payload[at] = random.nextInt(density) == 0 ? (byte) random.nextInt() : 0;
      }
      if (payload.length >= 2) {
        BitView.of(payload).setBits(0, random.nextInt(1000, i % 2 == 0 ? 1140 : 1310), 12);
      }
      channel.writeInbound(RtcmFrame.of(payload));
      passed += Repaired.output(channel).size();
    }
    channel.finishAndReleaseAll();
    assertThat(passed).isGreaterThan(10_000);
  }
}
