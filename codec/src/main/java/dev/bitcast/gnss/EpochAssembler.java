package dev.bitcast.gnss;

import dev.bitcast.rtcm.LegacyObservations;
import dev.bitcast.rtcm.MalformedMessage;
import dev.bitcast.rtcm.Msm;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.StationMessage;
import dev.bitcast.rtcm.internal.MessageInfo;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * Gathers {@link Msm} and {@link LegacyObservations} into an {@link Epoch} for each station and
 * time, without a channel. It is for one stream and one thread.
 *
 * <pre>{@code
 * EpochAssembler epochs = EpochDecoder.recorded(nearStart).assembler(System.out::println);
 * messages.forEach(epochs::add);
 * epochs.flush();
 * }</pre>
 *
 * <p>An epoch is passed on at its end-of-epoch flag, or else at a new time, after a timeout, or at
 * the end of the input. What arrives for its time after that makes a second epoch. If a station
 * sends groups of messages that each have a flag, this happens once, and from then on the assembler
 * waits for the last group; {@link EpochDecoder.Builder#linger} avoids it.
 */
public final class EpochAssembler {
  static final long NEVER = Long.MIN_VALUE;

  private final Timeline timeline;
  private final long timeoutNanos;
  private final long lingerNanos;
  private final LongSupplier nanoTime;
  private final Omissions omissions;
  private final GlonassChannels channels = new GlonassChannels(false);
  private final MsmReader msmReader = new MsmReader();
  private final RecentStations<StationAssembler> stations;

  EpochAssembler(
      EpochDecoder.Builder settings, LongSupplier nanoTime, Consumer<? super Epoch> out) {
    timeline = new Timeline(settings.clock, settings.start, settings.leapSeconds);
    timeoutNanos = settings.timeout.toNanos();
    lingerNanos = settings.linger.toNanos();
    this.nanoTime = nanoTime;
    omissions = settings.omissions == null ? new Omissions() : settings.omissions;
    channels.putAll(settings.channels);
    stations = new RecentStations<>(id -> new StationAssembler(id, channels, omissions, out));
  }

  /**
   * Takes the stream's next message, and passes on the epochs that it ends. Give it every message,
   * as GLONASS ephemerides tell the frequency channels.
   *
   * @return false if the message is no observation, or has an impossible time
   */
  public boolean add(RtcmMessage message) {
    if (message instanceof Msm msm) {
      return add(msm);
    }
    if (message instanceof LegacyObservations legacy) {
      return add(legacy);
    }
    if (message instanceof MalformedMessage && MessageInfo.of(message.type()).isObservation()) {
      omissions.add(Omission.MALFORMED_MESSAGE, Integer.toString(message.type()));
    }
    channels.learn(message);
    return false;
  }

  // A message without signals counts only for its flag, as its time may be anything.
  private boolean add(Msm message) {
    StationAssembler station = stations.get(message.stationId());
    boolean isEmpty = message.signals().isEmpty();
    boolean isRead =
        !isEmpty && moveTo(station, timeline.resolve(message), message, message.constellation());
    if (isRead) {
      msmReader.read(message, station.epoch);
    }
    finish(station, message, message.multipleMessage());
    return isEmpty || isRead;
  }

  private boolean add(LegacyObservations message) {
    StationAssembler station = stations.get(message.stationId());
    boolean isEmpty = message.satellites().isEmpty();
    boolean isRead =
        !isEmpty && moveTo(station, timeline.resolve(message), message, message.constellation());
    if (isRead) {
      station.legacy().read(message, station.epoch, channels);
    }
    finish(station, message, message.multipleMessage());
    return isEmpty || isRead;
  }

  private boolean moveTo(
      StationAssembler station, long time, StationMessage message, Constellation system) {
    if (time == Timeline.INVALID) {
      omissions.add(Omission.IMPOSSIBLE_TIME, Integer.toString(message.type()));
      return false;
    }
    if (stations.size() > 1) {
      stations.all().forEach(each -> each.closeIfBehind(station, time));
    }
    station.moveTo(time, system == Constellation.GLONASS, timeline.isDayInDoubt());
    channels.learn(message);
    return true;
  }

  private void finish(StationAssembler station, StationMessage message, boolean moreFollow) {
    boolean isComplete = !moreFollow && station.end(message.type()) && !station.isDayInDoubt();
    long wait = isComplete ? lingerNanos : timeoutNanos;
    if (isComplete && wait == 0) {
      station.close();
    } else {
      station.deadline = wait == 0 ? NEVER : nanoTime.getAsLong() + wait;
    }
    stations.trim(StationAssembler::close);
  }

  /**
   * Passes on the epochs whose timeout or linger has run out. An assembler has no timer, so call
   * this while you wait for input.
   */
  public void passOnOverdue() {
    long now = nanoTime.getAsLong();
    for (StationAssembler station : stations.all()) {
      if (station.isWaiting() && now - station.deadline >= 0) {
        station.close();
      }
    }
  }

  /** Returns when {@link #passOnOverdue} next has work, or {@link #NEVER}. */
  long nextDeadline() {
    long next = NEVER;
    if (timeoutNanos != 0 || lingerNanos != 0) {
      for (StationAssembler station : stations.all()) {
        if (station.isWaiting() && (next == NEVER || station.deadline - next < 0)) {
          next = station.deadline;
        }
      }
    }
    return next;
  }

  /** Passes on every open epoch, as at the end of the input. More messages may follow. */
  public void flush() {
    stations.all().forEach(StationAssembler::close);
  }

  /** Returns the counts of what was left out of the epochs so far. */
  public Omissions omissions() {
    return omissions;
  }
}
