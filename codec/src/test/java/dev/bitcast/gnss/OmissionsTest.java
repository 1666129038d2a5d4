package dev.bitcast.gnss;

import static dev.bitcast.gnss.Constellation.GPS;
import static dev.bitcast.gnss.Messages.RANGE;
import static dev.bitcast.gnss.Messages.SUNDAY;
import static dev.bitcast.gnss.Messages.legacy;
import static dev.bitcast.gnss.Messages.more;
import static dev.bitcast.gnss.Messages.msm;
import static dev.bitcast.gnss.Messages.signals;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.rtcm.RtcmMessage;
import io.netty.buffer.Unpooled;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class OmissionsTest {
  private static List<String> counted(Omissions omissions) {
    return Stream.of(Omission.values())
        .filter(reason -> omissions.count(reason) > 0)
        .map(reason -> reason + " " + omissions.count(reason) + " " + omissions.subjects(reason))
        .toList();
  }

  private static List<String> leftOut(RtcmMessage... messages) {
    EpochAssembler assembler = EpochDecoder.recorded(SUNDAY).assembler(epoch -> {});
    Stream.of(messages).forEach(assembler::add);
    assembler.flush();
    return counted(assembler.omissions());
  }

  private static Observation g05(String code, double range) {
    return Observation.builder(GPS, 5, code).pseudorange(range).build();
  }

  @Test
  void wholeMessagesLoseNothing() {
    assertThat(leftOut(msm(1074, 0), legacy(1002, 1, row -> {}), legacy(1010, 2, row -> {})))
        .isEmpty();
  }

  @Test
  void idsWithoutANameAreCounted() {
    assertThat(
            leftOut(
                msm(1114, 0, row -> row.signalId(6)),
                msm(1114, 1, row -> row.signalId(6)),
                legacy(1002, 2, row -> row.id(0)),
                legacy(
                    1012, 3, row -> row.l2Code(3).l2MinusL1Pseudorange(1).l2LockTimeIndicator(0))))
        .containsExactly("UNNAMED_SIGNAL 4 [L2 code 3 in 1012, id 6 in 1114, satellite 0 in 1002]");
  }

  @Test
  void qzssL1cbHasItsCode() {
    Observation signal = signals(msm(1114, 0, row -> row.signalId(3))).get(0);

    assertThat(signal.code()).isEqualTo("1E");
    assertThat(signal.wavelength()).hasValue(GPS.wavelength("1C", 0));
  }

  @Test
  void aGlonassPhaseIsCountedUntilItsChannelIsKnown() {
    assertThat(leftOut(msm(1084, 0), msm(1084, 1), legacy(1010, 2, row -> {}), msm(1084, 3)))
        .containsExactly("NO_FREQUENCY_CHANNEL 2 [R01]");
  }

  @Test
  void aPartialRangeIsCountedUnlessAnotherMessageHasTheWholeOne() {
    assertThat(
            leftOut(
                msm(1073, 0),
                legacy(1001, 1, row -> row.l1Pseudorange(1000)),
                more(msm(1073, 2)),
                msm(1077, 2)))
        .containsExactly("NO_WHOLE_MILLISECONDS 2 [1001, 1073]");
  }

  @Test
  void messagesThatCannotBeUsedAreCounted() {
    RtcmMessage cut = RtcmMessage.decode(Unpooled.buffer().writeShort(1077 << 4).writeZero(3));
    RtcmMessage other = RtcmMessage.decode(Unpooled.buffer().writeShort(1005 << 4));

    assertThat(leftOut(msm(1074, 700_000), cut, other))
        .containsExactly("IMPOSSIBLE_TIME 1 [1074]", "MALFORMED_MESSAGE 1 [1077]");
  }

  @Test
  void decodersCanShareTheirCounts() {
    Omissions shared = new Omissions();
    EpochDecoder.Builder settings = EpochDecoder.recorded(SUNDAY).omissions(shared);
    Messages.epochs(settings, msm(1073, 0));
    Messages.epochs(settings, msm(1073, 0));

    assertThat(settings.build().omissions().count(Omission.NO_WHOLE_MILLISECONDS)).isEqualTo(2);
  }

  @Test
  void theEncoderSendsLegacy2dAs2p() {
    EpochEncoder encoder = new EpochEncoder(7);
    Epoch epoch =
        Epoch.of(SUNDAY, 0, List.of(g05("1C", RANGE), g05("2D", RANGE + 3), g05("5Q", RANGE)));

    List<Observation> sent = signals(encoder.toMessages(epoch).get(0));

    assertThat(sent).map(Observation::code).containsExactly("1C", "2P", "5Q");
    assertThat(sent)
        .map(signal -> Math.round(signal.pseudorange - RANGE))
        .containsExactly(0L, 3L, 0L);
    assertThat(encoder.omissions().isEmpty()).isTrue();
  }

  @Test
  void theEncoderCountsWhatItCannotSend() {
    EpochEncoder encoder = new EpochEncoder(7);
    encoder.toMessages(
        Epoch.of(SUNDAY, 0, List.of(g05("1C", 1e9), g05("2D", RANGE), g05("2P", RANGE))));

    assertThat(counted(encoder.omissions()))
        .containsExactly("UNSENDABLE_SIGNAL 1 [G05 2D]", "UNSENDABLE_VALUE 1 [G05 1C]");
  }
}
