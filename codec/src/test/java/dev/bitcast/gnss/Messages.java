package dev.bitcast.gnss;

import dev.bitcast.rtcm.LegacyObservations;
import dev.bitcast.rtcm.Msm;
import dev.bitcast.rtcm.RtcmMessage;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.time.LocalDateTime;
import java.util.List;
import java.util.function.Consumer;

/** Messages of one satellite, and the epochs that come of them. */
final class Messages {
  static final double MILLISECOND = 299_792.458;
  static final double RANGE = 70 * MILLISECOND;

  /** A Sunday's start, so that a time of week reads as a time of day. */
  static final GpsTime SUNDAY = time("2024-03-17T00:00:00");

  private Messages() {}

  static GpsTime time(String text) {
    return GpsTime.of(LocalDateTime.parse(text));
  }

  /** The signal with id 2 of satellite 1, which ends its epoch. */
  static Msm msm(int type, double seconds) {
    return msm(type, seconds, satellite -> {}, signal -> {});
  }

  static Msm msm(int type, double seconds, Consumer<Msm.Signal.Builder> signal) {
    return msm(type, seconds, satellite -> {}, signal);
  }

  static Msm msm(
      int type,
      double seconds,
      Consumer<Msm.Satellite.Builder> satellite,
      Consumer<Msm.Signal.Builder> signal) {
    int level = type % 10;
    return Msm.builder()
        .type(type)
        .stationId(0)
        .epochTime(seconds)
        .addSatellite(
            row -> {
              row.id(1).partialRange(0);
              satellite.accept(level >= 4 ? row.wholeRange(RANGE) : row);
            })
        .addSignal(
            row -> {
              row.satelliteId(1).signalId(2).finePseudorange(0).finePhaseRange(0);
              signal.accept(
                  level >= 6 ? row.extendedLockTimeIndicator(704) : row.lockTimeIndicator(15));
            })
        .build();
  }

  static Msm more(Msm message) {
    return message.toBuilder().multipleMessage(true).build();
  }

  static LegacyObservations legacy(
      int type, double seconds, Consumer<LegacyObservations.Satellite.Builder> satellite) {
    return LegacyObservations.builder()
        .type(type)
        .stationId(0)
        .epochTime(seconds)
        .addSatellite(
            row -> {
              row.id(1).l1Pseudorange(0).l1PhaseMinusRange(0).l1LockTimeIndicator(127);
              if (type >= 1009) {
                row.frequencyChannel(1);
              }
              satellite.accept(type % 2 == 0 ? row.l1Ambiguity(RANGE) : row);
            })
        .build();
  }

  /** A message whose other fields are all zero. */
  static <M extends RtcmMessage> M blank(int type, Class<M> kind) {
    return kind.cast(RtcmMessage.decode(Unpooled.buffer().writeShort(type << 4).writeZero(70)));
  }

  static List<Epoch> epochs(EpochDecoder.Builder decoder, RtcmMessage... messages) {
    EmbeddedChannel channel = new EmbeddedChannel(decoder.build());
    channel.writeInbound((Object[]) messages);
    channel.finish();
    return channel.inboundMessages().stream()
        .filter(Epoch.class::isInstance)
        .map(Epoch.class::cast)
        .toList();
  }

  static List<Observation> signals(RtcmMessage... messages) {
    return epochs(EpochDecoder.recorded(SUNDAY), messages).stream()
        .flatMap(epoch -> epoch.signals().stream())
        .toList();
  }
}
