package dev.bitcast.gnss;

import dev.bitcast.rtcm.Msm;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.MessageToMessageEncoder;
import java.util.List;
import java.util.Objects;

/**
 * Writes each {@link Epoch} as {@link Msm} messages, for an {@code RtcmEncoder} that is added
 * before it. It remembers phases and lock times, so each stream needs its own, on one thread.
 *
 * <pre>{@code
 * channel.pipeline().addLast(new RtcmEncoder(), new EpochEncoder(4)); // MSM4
 * channel.writeAndFlush(epoch);
 * }</pre>
 *
 * <p>A phase too far from its pseudorange is moved by whole cycles. That, and a {@linkplain
 * Observation#slip slip}, restart the lock time. A pseudorange or Doppler that MSM cannot hold is
 * sent as invalid, and a C/N0 is limited to the field's range. GPS 2D, which only legacy messages
 * have, is sent as 2P. What is lost is counted in {@link #omissions}.
 */
public final class EpochEncoder extends MessageToMessageEncoder<Epoch> {
  private final Omissions omissions = new Omissions();
  private final RecentStations<MsmWriter> stations;

  /** Creates an encoder for MSM4, 5, 6 or 7, with the built-in leap seconds. */
  public EpochEncoder(int level) {
    this(level, LeapSeconds.builtIn());
  }

  /** Creates an encoder for MSM4, 5, 6 or 7, with the table that GLONASS times are to follow. */
  public EpochEncoder(int level, LeapSeconds leapSeconds) {
    super(Epoch.class);
    if (level < 4 || level > 7) {
      throw new IllegalArgumentException("level must be from 4 to 7, not " + level);
    }
    Objects.requireNonNull(leapSeconds, "leapSeconds");
    stations = new RecentStations<>(id -> new MsmWriter(level, leapSeconds, omissions));
  }

  /**
   * Returns the messages of the stream's next epoch, outside a pipeline. Only the last one ends the
   * epoch. An epoch without signals gives one empty GPS message.
   */
  public List<Msm> toMessages(Epoch epoch) {
    MsmWriter writer = stations.get(epoch.stationId());
    stations.trim(forgotten -> {});
    return writer.write(epoch);
  }

  /** Returns the counts of what could not be sent so far. */
  public Omissions omissions() {
    return omissions;
  }

  @Override
  protected void encode(ChannelHandlerContext ctx, Epoch epoch, List<Object> out) {
    out.addAll(toMessages(epoch));
  }
}
