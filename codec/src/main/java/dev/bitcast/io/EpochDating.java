package dev.bitcast.io;

import dev.bitcast.gnss.Epoch;
import dev.bitcast.gnss.EpochAssembler;
import dev.bitcast.gnss.EpochDecoder;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.gnss.LeapSeconds;
import dev.bitcast.gnss.RecordingSurvey;
import dev.bitcast.io.EpochReader.Warning;
import dev.bitcast.io.EpochReader.Warning.Kind;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmMessage;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Makes dated epochs of one input's frames, of which it holds the first back for a survey. Its
 * waits count only the time that {@link #idle} reports, so a slow caller never splits an epoch.
 * Call {@link #poll} until it returns null before each other call.
 */
final class EpochDating {
  private static final int HOLD_BYTES_IF_DATED = 1 << 20;
  private static final int HOLD_BYTES = 12 << 20;
  private static final Duration HOLD_TIME = Duration.ofSeconds(1);
  private static final Duration LINGER = Duration.ofMillis(200);
  private static final Duration TIMEOUT = Duration.ofSeconds(2);
  private static final Duration SAME_DATE = Duration.ofHours(12);

  private final IntPredicate types;
  private final @Nullable LocalDate date;
  private final Clock clock;
  private final boolean isLive;
  private final UnaryOperator<EpochDecoder.Builder> adjust;
  private final Consumer<? super RtcmMessage> others;
  private final Consumer<Warning> warnings;
  private final Queue<Epoch> ready = new ArrayDeque<>();

  private RecordingSurvey survey;
  private @Nullable ByteBuf held = Unpooled.buffer();
  private Duration heldFor = Duration.ZERO;

  /** Payloads that were held. They are decoded on demand, as their epochs would fill the heap. */
  private @Nullable ByteBuf released;

  /** The first frame after a gap, which waits until the part before the gap is through. */
  private @Nullable RtcmFrame afterGap;

  private @Nullable EpochAssembler assembler;
  private long idleNanos;

  /** The last epoch that was given out of the part that is being surveyed. */
  private @Nullable GpsTime given;

  private boolean isGuessed;
  private boolean hasWarned;

  EpochDating(
      IntPredicate types,
      @Nullable LocalDate date,
      Clock clock,
      boolean isLive,
      UnaryOperator<EpochDecoder.Builder> adjust,
      Consumer<? super RtcmMessage> others,
      Consumer<Warning> warnings) {
    this.adjust = adjust;
    this.others = others;
    this.types = types;
    this.date = date;
    this.clock = clock;
    this.isLive = isLive;
    this.warnings = warnings;
    survey = new RecordingSurvey(clock);
  }

  /** Returns the next epoch that is ready. */
  @Nullable Epoch poll() {
    while (ready.isEmpty()) {
      if (released != null && released.isReadable()) {
        assemble(RtcmMessage.decode(released.readSlice(released.readUnsignedShort())));
      } else if (released != null) {
        released = null;
        checkDate();
      } else if (afterGap != null) {
        startPart(afterGap);
      } else {
        break;
      }
    }
    return ready.poll();
  }

  void add(RtcmFrame frame) {
    RtcmMessage message = RtcmMessage.decode(frame.payload());
    if (!survey.add(message)) {
      release();
      afterGap = frame;
    } else if (!frame.isObservation() || types.test(frame.type())) {
      take(frame, message);
    }
  }

  /** Lets time pass that was spent waiting for the input. */
  void idle(Duration time) {
    idleNanos += time.toNanos();
    if (assembler != null) {
      assembler.passOnOverdue();
    }
    if (held != null && held.isReadable()) {
      heldFor = heldFor.plus(time);
      if (heldFor.compareTo(HOLD_TIME) >= 0) {
        release();
      }
    }
  }

  /** Takes a step towards the end of the input, and returns false if none is left. */
  boolean end() {
    if (held != null) {
      release();
      return true;
    }
    flush();
    return !ready.isEmpty();
  }

  private void startPart(RtcmFrame first) {
    afterGap = null;
    flush();
    survey = new RecordingSurvey(clock);
    held = Unpooled.buffer();
    heldFor = Duration.ZERO;
    given = null;
    add(first);
  }

  private void take(RtcmFrame frame, RtcmMessage message) {
    if (held == null) {
      assemble(message);
      if (!frame.isObservation()) {
        checkDate();
      }
      return;
    }
    held.writeShort(frame.payloadSize()).writeBytes(frame.payload());
    int size = held.readableBytes();
    if (size > HOLD_BYTES
        || (size > HOLD_BYTES_IF_DATED && (date != null || survey.start().isPresent()))) {
      release();
    }
  }

  private void release() {
    if (held == null) {
      return;
    }
    released = held;
    held = null;
    if (date == null) {
      isGuessed = survey.start().isEmpty();
      if (assembler == null || !isGuessed) {
        start(survey.decoder());
      }
    } else if (assembler == null) {
      start(survey.decoder(GpsTime.of(date.atTime(LocalTime.NOON))));
    }
  }

  /** The stream may tell its date after the first epochs are out, or contradict the user's. */
  private void checkDate() {
    GpsTime told = survey.end().orElse(null);
    if (told == null
        || given == null
        || Math.abs(told.millis() - given.millis()) <= SAME_DATE.toMillis()) {
      return;
    }
    if (date == null) {
      start(survey.decoder(told));
      given = null;
      warnings.accept(
          new Warning(
              Kind.DATE_CORRECTED,
              "now it tells its date; the lines up to " + told + " have the wrong one"));
    } else {
      warnOnce(Kind.DATE_CONTRADICTED, "by its own messages it is from " + day(told));
    }
  }

  private void warnOnce(Kind kind, String text) {
    if (!hasWarned) {
      hasWarned = true;
      warnings.accept(new Warning(kind, text));
    }
  }

  private void start(EpochDecoder.Builder settings) {
    flush();
    assembler =
        adjust
            .apply(settings)
            .linger(LINGER)
            .timeout(TIMEOUT)
            .assembler(() -> idleNanos, this::give);
  }

  private void assemble(RtcmMessage message) {
    if (assembler != null && !assembler.add(message)) {
      others.accept(message);
    }
  }

  private void flush() {
    if (assembler != null) {
      assembler.flush();
    }
  }

  private void give(Epoch epoch) {
    if (isGuessed && !hasWarned && !(isLive && isNow(epoch.time()))) {
      warnOnce(
          Kind.DATE_GUESSED,
          "no ephemeris or 1013 tells the week, so " + day(epoch.time()) + " is a guess");
    }
    ready.add(epoch);
    given = epoch.time();
  }

  private boolean isNow(GpsTime time) {
    return Duration.between(time.toUtc(LeapSeconds.builtIn()), clock.instant()).toHours() == 0;
  }

  private static LocalDate day(GpsTime time) {
    return time.toLocalDateTime().toLocalDate();
  }
}
