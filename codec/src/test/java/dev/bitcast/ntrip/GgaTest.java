package dev.bitcast.ntrip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bitcast.gnss.GeodeticPosition;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GgaTest {
  private static final String MUNICH =
      "$GPGGA,120000.00,4807.03800,N,01131.00000,E,1,12,1.0,545.4,M,46.9,M,,*64";

  @ParameterizedTest
  @ValueSource(
      strings = {
        MUNICH,
        "Ntrip-GGA: " + MUNICH + "\r\n",
        "$GNGGA,,4807.038,N,1131.0,E,4,12,1.0,545.4,M,46.9,M,1.0,0000",
        "$GPGGA,0,4807.0380000000000000000000000,n,01131.0000000000000000000000,e,1,,,592.3,M"
      })
  void readsSloppyForms(String line) {
    GeodeticPosition position = Gga.parse(line).orElseThrow().position();
    assertThat(position.latitude()).isCloseTo(48 + 7.038 / 60, within(1e-12));
    assertThat(position.longitude()).isCloseTo(11 + 31.0 / 60, within(1e-12));
    assertThat(position.height()).isCloseTo(592.3, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "$GPGGA,120000.00,4907.03800,N,01131.00000,E,1,12,1.0,545.4,M,46.9,M,,*64",
        "$GPGGA,120000.00,,,,,0,00,99.99,,,,,,",
        "$GPGGA,120000.00,0000.0,N,00000.0,E,1,12,1.0,0,M,0,M,,",
        "$GPGGA,120000.00,4867.0,N,01131.0,E,1,12,1.0,0,M,0,M,,",
        "$GPGGA,120000.00,9107.0,N,01131.0,E,1,12,1.0,0,M,0,M,,",
        "$GPGGA,120000.00,4807.0,N,01131.0,E,1,12,1.0,NaN,M,0,M,,",
        "$GPGGA,120000.00,4807.0,N,01131.0,E,1,12,1.0,54",
        "$GPGGA,120000.00,4807.0,N,01131.0,E,1,12,1.0,0,M,0,M,,\r\nX: y",
        "$GPRMC,120000.00,A,4807.038,N,01131.000,E,0,0,010126,,"
      })
  void givesNoPositionRatherThanAWrongOne(String line) {
    assertThat(Gga.parse(line)).isEmpty();
  }

  @Test
  void takesOnlyWhatStillFitsWithItsChecksum() {
    String start = "$GPGGA,,4807.0,N,01131.0,E,1,12,1.0,0,M,0,M,,";
    String longest = start + "0".repeat(253 - start.length());
    assertThat(Gga.parse(Gga.parse(longest).orElseThrow().sentence())).isPresent();
    assertThat(Gga.parse(longest + "0")).isEmpty();
  }

  @Test
  void carriesRoundedMinutesAndKeepsTheHemisphere() {
    var position = new GeodeticPosition(-33.9999999999, -0.5, 12.5);
    Gga gga = Gga.of(position, Instant.parse("2026-01-05T01:02:03Z"));
    assertThat(gga.sentence())
        .startsWith("$GPGGA,010203.00,3400.00000,S,00030.00000,W,1,12,1.0,12.500,M,0.0,M,,*");
    assertThat(Gga.parse(gga.sentence()).orElseThrow().position())
        .isEqualTo(new GeodeticPosition(-34, -0.5, 12.5));
  }

  @Test
  void decoderFindsSentencesAmongOtherBytes() {
    String input = "\u00B5b$\0\1" + MUNICH + "$GPGSV,1\r\n$" + "x".repeat(999) + MUNICH;
    EmbeddedChannel channel = new EmbeddedChannel(new GgaDecoder());
    for (byte next : input.getBytes(ISO_8859_1)) {
      channel.writeInbound(Unpooled.wrappedBuffer(new byte[] {next}));
    }
    assertThat(channel.inboundMessages())
        .extracting(gga -> ((Gga) gga).sentence())
        .containsExactly(MUNICH, MUNICH);
    channel.finishAndReleaseAll();
  }
}
