package dev.bitcast.cli.decode;

import dev.bitcast.gnss.Epoch;
import dev.bitcast.gnss.EpochDecoder;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.gnss.LeapSeconds;
import dev.bitcast.gnss.RecordingSurvey;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmMessage;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.embedded.EmbeddedChannel;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Prints the epochs of one input. It holds the first frames back for a survey. Its waits count only
 * the time that {@link #idle} reports, so a slow reader or a busy machine never splits an epoch.
 */
final class EpochPrinter extends SimpleChannelInboundHandler<RtcmFrame> {
  private static final int HOLD_BYTES_IF_DATED = 1 << 20;
  private static final int HOLD_BYTES = 12 << 20;
  private static final Duration HOLD_TIME = Duration.ofSeconds(1);
  private static final Duration LINGER = Duration.ofMillis(200);
  private static final Duration TIMEOUT = Duration.ofSeconds(2);
  private static final Duration SAME_DATE = Duration.ofHours(12);

  private final EpochLines out;
  private final IntPredicate types;
  private final @Nullable LocalDate date;
  private final Clock clock;
  private final boolean isLink;
  private final Consumer<String> notes;

  private RecordingSurvey survey;
  private @Nullable ByteBuf held = Unpooled.buffer();
  private Duration heldFor = Duration.ZERO;
  private @Nullable EmbeddedChannel decoder;

  /** The last epoch that was printed of the part that is being surveyed. */
  private @Nullable GpsTime printed;

  private boolean isGuessed;
  private boolean hasPrinted;
  private boolean hasNoted;
  private boolean isWaiting;

  EpochPrinter(
      EpochLines out,
      IntPredicate types,
      @Nullable LocalDate date,
      Clock clock,
      boolean isLink,
      Consumer<String> notes) {
    super(RtcmFrame.class);
    this.out = out;
    this.types = types;
    this.date = date;
    this.clock = clock;
    this.isLink = isLink;
    this.notes = notes;
    survey = new RecordingSurvey(clock);
  }

  @Override
  protected synchronized void channelRead0(ChannelHandlerContext ctx, RtcmFrame frame) {
    isWaiting = false;
    RtcmMessage message = RtcmMessage.decode(frame.payload());
    if (!survey.add(message)) {
      release();
      if (decoder != null) {
        // Ends the open epoch, which belongs to the part before the gap.
        pass(decoder, TIMEOUT);
      }
      survey = new RecordingSurvey(clock);
      survey.add(message);
      held = Unpooled.buffer();
      heldFor = Duration.ZERO;
      printed = null;
    }
    if (frame.isObservation() && !types.test(frame.type())) {
      return;
    }
    if (held == null) {
      decode(message);
      if (!frame.isObservation()) {
        checkDate();
      }
      return;
    }
    held.writeShort(frame.payload().readableBytes()).writeBytes(frame.payload());
    int size = held.readableBytes();
    if (size > HOLD_BYTES
        || (size > HOLD_BYTES_IF_DATED && (date != null || survey.start().isPresent()))) {
      release();
    }
  }

  @Override
  public synchronized void channelInactive(ChannelHandlerContext ctx) {
    release();
    closeDecoder();
  }

  /** Says whether any epoch has been printed. */
  synchronized boolean hasPrinted() {
    return hasPrinted;
  }

  /** Says that all frames at hand have been given. */
  synchronized void beforeWaiting() {
    out.flush();
    isWaiting = true;
  }

  /** Lets time pass if the input is being waited for. Any thread may call it. */
  synchronized void idle(Duration time) {
    if (!isWaiting) {
      return;
    }
    if (held != null && held.isReadable()) {
      heldFor = heldFor.plus(time);
      if (heldFor.compareTo(HOLD_TIME) >= 0) {
        release();
      }
    }
    if (decoder != null) {
      pass(decoder, time);
    }
    out.flush();
  }

  private void pass(EmbeddedChannel channel, Duration time) {
    channel.advanceTimeBy(time.toNanos(), TimeUnit.NANOSECONDS);
    channel.runScheduledPendingTasks();
    print(channel);
  }

  private void release() {
    ByteBuf payloads = held;
    if (payloads == null) {
      return;
    }
    held = null;
    if (date == null) {
      isGuessed = survey.start().isEmpty();
      if (decoder == null || !isGuessed) {
        start(survey.decoder());
      }
    } else if (decoder == null) {
      start(survey.decoder(GpsTime.of(date.atTime(LocalTime.NOON))));
    }
    while (payloads.isReadable()) {
      decode(RtcmMessage.decode(payloads.readSlice(payloads.readUnsignedShort())));
    }
    checkDate();
  }

  /** The stream may tell its date after the first lines are out, or contradict the user's. */
  private void checkDate() {
    GpsTime told = survey.end().orElse(null);
    if (told == null
        || printed == null
        || Math.abs(told.millis() - printed.millis()) <= SAME_DATE.toMillis()) {
      return;
    }
    if (date == null) {
      start(survey.decoder(told));
      printed = null;
      notes.accept("now it tells its date; the lines up to " + told + " have the wrong one");
    } else {
      noteOnce("by its own messages it is from " + day(told) + ", but --date is followed");
    }
  }

  private void noteOnce(String note) {
    if (!hasNoted) {
      hasNoted = true;
      notes.accept(note);
    }
  }

  private void start(EpochDecoder.Builder settings) {
    closeDecoder();
    decoder = new EmbeddedChannel(settings.linger(LINGER).timeout(TIMEOUT).build());
    decoder.freezeTime();
  }

  private void decode(RtcmMessage message) {
    if (decoder != null) {
      decoder.pipeline().fireChannelRead(message);
      print(decoder);
    }
  }

  private void closeDecoder() {
    if (decoder != null) {
      decoder.finish();
      print(decoder);
      decoder = null;
    }
  }

  private void print(EmbeddedChannel from) {
    from.checkException();
    for (Object next = from.readInbound(); next != null; next = from.readInbound()) {
      if (next instanceof Epoch epoch) {
        if (isGuessed && !(isLink && isNow(epoch.time()))) {
          noteOnce(
              "no ephemeris or 1013 tells the week, so "
                  + day(epoch.time())
                  + " is a guess; --date sets it");
        }
        out.write(epoch);
        hasPrinted = true;
        printed = epoch.time();
      }
    }
  }

  private boolean isNow(GpsTime time) {
    return Duration.between(time.toUtc(LeapSeconds.builtIn()), clock.instant()).toHours() == 0;
  }

  private static LocalDate day(GpsTime time) {
    return time.toLocalDateTime().toLocalDate();
  }
}
