package dev.bitcast.io;

import dev.bitcast.gnss.Epoch;
import dev.bitcast.gnss.EpochDecoder;
import dev.bitcast.gnss.LeapSeconds;
import dev.bitcast.gnss.Omissions;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmMessage;
import java.io.IOException;
import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The epochs of an {@link RtcmReader}. Settings are made before the first is read.
 *
 * <pre>{@code
 * for (Epoch epoch : in.epochs().onWarning(System.err::println)) {
 *   System.out.println(epoch.time() + ": " + epoch.signals().size() + " signals");
 * }
 * }</pre>
 *
 * <p>Observations tell only the time within a week. The date and the GLONASS channels come from
 * other messages, so it reads ahead for those: up to 12 MiB of a file, or a second of a live
 * stream. Without them it guesses the last week that is not in the future, and warns.
 */
public final class EpochReader implements Iterable<Epoch> {
  private static final int MAX_WARNINGS = 100;

  /**
   * Something that makes the epochs less than certain.
   *
   * @param kind what it is about; more kinds may be added
   * @param text a line for people
   */
  public record Warning(Kind kind, String text) {
    /** What a warning is about. */
    public enum Kind {
      /** Nothing tells the week, so {@link EpochReader#date} should. */
      DATE_GUESSED,
      /** The stream has told its date only after epochs with another were given out. */
      DATE_CORRECTED,
      /** The stream tells another date than {@link EpochReader#date}, which is followed. */
      DATE_CONTRADICTED
    }

    @Override
    public String toString() {
      return text;
    }
  }

  private final FrameSource source;
  private final ReadOnce<Epoch> epochs = new ReadOnce<>(this::next);
  private final List<Warning> warnings = new ArrayList<>();
  private final Omissions omissions = new Omissions();
  private final Map<Integer, Integer> channels = new HashMap<>();
  private @Nullable RtcmFrame first;
  private @Nullable LocalDate date;
  private Clock clock = Clock.systemUTC();
  private boolean isLive;
  private IntPredicate types = type -> true;
  private Consumer<? super Warning> listener = warning -> {};
  private Consumer<? super RtcmMessage> others = message -> {};
  private @Nullable LeapSeconds leapSeconds;
  private @Nullable EpochDating dating;
  private volatile boolean isStopped;

  EpochReader(FrameSource source, @Nullable RtcmFrame first) {
    this.source = source;
    this.first = first;
  }

  /** Sets a day within three of the recording's start. */
  public EpochReader date(LocalDate nearStart) {
    requireUnstarted();
    date = Objects.requireNonNull(nearStart, "nearStart");
    return this;
  }

  /** Replaces the clock by which weeks are guessed. */
  public EpochReader clock(Clock clock) {
    requireUnstarted();
    this.clock = Objects.requireNonNull(clock, "clock");
    return this;
  }

  /** Says that the stream is sent now, so that a time within an hour of the clock is no guess. */
  public EpochReader live() {
    requireUnstarted();
    isLive = true;
    return this;
  }

  /** Takes observations only from some message numbers. The others still tell the date. */
  public EpochReader observationTypes(IntPredicate types) {
    requireUnstarted();
    this.types = Objects.requireNonNull(types, "types");
    return this;
  }

  /** Gives a GLONASS slot, from 1 to 64, a channel from -7 to 6 until the stream tells one. */
  public EpochReader frequencyChannel(int slot, int channel) {
    requireUnstarted();
    // This refuses now what would otherwise fail at the first epoch.
    EpochDecoder.live(clock).frequencyChannel(slot, channel);
    channels.put(slot, channel);
    return this;
  }

  /** Replaces the table that puts GLONASS times on the GPS scale. */
  public EpochReader leapSeconds(LeapSeconds leapSeconds) {
    requireUnstarted();
    this.leapSeconds = Objects.requireNonNull(leapSeconds, "leapSeconds");
    return this;
  }

  /**
   * Sets who is given the messages that are not made into epochs, such as ephemerides. They come on
   * the reading thread, between the epochs and at most one epoch early.
   */
  public EpochReader onMessage(Consumer<? super RtcmMessage> listener) {
    requireUnstarted();
    others = Objects.requireNonNull(listener, "listener");
    return this;
  }

  /** Ends a loop early, after the epochs of what has been read. Any thread may call it. */
  public void stop() {
    isStopped = true;
  }

  /** Returns the counts of what was left out of the epochs so far. */
  public Omissions omissions() {
    return omissions;
  }

  /** Sets who is told of each warning as it arises, on the reading thread. */
  public EpochReader onWarning(Consumer<? super Warning> listener) {
    this.listener = Objects.requireNonNull(listener, "listener");
    return this;
  }

  /** Returns the warnings so far, or the first 100 of them. */
  public List<Warning> warnings() {
    return List.copyOf(warnings);
  }

  /** Goes through the epochs that have not been read yet, as {@link FrameReader#frames} does. */
  @Override
  public Iterator<Epoch> iterator() {
    return epochs.iterator(epoch -> epoch);
  }

  private @Nullable Epoch next() throws IOException {
    if (dating == null) {
      dating = new EpochDating(types, date, clock, isLive, this::adjust, others, this::warn);
    }
    while (true) {
      Epoch epoch = dating.poll();
      if (epoch != null) {
        return epoch;
      }
      RtcmFrame frame = first != null ? first : (RtcmFrame) source.poll();
      first = null;
      if (frame != null) {
        dating.add(frame);
      } else if (!source.isEnded() && !isStopped) {
        dating.idle(source.fill(true));
      } else if (!dating.end()) {
        if (source.isEnded()) {
          source.throwFailure();
        }
        return null;
      }
    }
  }

  private EpochDecoder.Builder adjust(EpochDecoder.Builder settings) {
    channels.forEach(settings::frequencyChannel);
    return (leapSeconds == null ? settings : settings.leapSeconds(leapSeconds))
        .omissions(omissions);
  }

  private void warn(Warning warning) {
    if (warnings.size() < MAX_WARNINGS) {
      warnings.add(warning);
    }
    listener.accept(warning);
  }

  private void requireUnstarted() {
    if (dating != null) {
      throw new IllegalStateException("settings must be made before the first epoch is read");
    }
  }
}
