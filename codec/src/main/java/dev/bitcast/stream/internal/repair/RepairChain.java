package dev.bitcast.stream.internal.repair;

import dev.bitcast.gnss.LeapSeconds;
import dev.bitcast.gnss.internal.EpochBorders;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.stream.internal.queue.EpochFilter;
import dev.bitcast.stream.internal.queue.FrameStep;
import java.time.Clock;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One stream's way through the repairs: the station's edits, the filter, and a conversion. */
public final class RepairChain implements FrameStep {
  private final RepairLosses losses;
  private final Consumer<RtcmFrame> first;
  private final @Nullable EpochFilter filter;
  private final @Nullable LegacyConverter legacy;

  public RepairChain(
      RepairSettings settings, Clock clock, LeapSeconds table, RepairLosses losses, Host host) {
    this.losses = losses;
    int leapSeconds = table.at(clock.instant());
    LongSupplier nanoTime = host.nanoTime();
    Consumer<RtcmFrame> out =
        frame -> {
          losses.passed(frame);
          host.passOn(frame);
        };
    legacy = settings.legacy() ? new LegacyConverter(losses, out) : null;
    Consumer<RtcmFrame> converter =
        settings.msm4()
            ? frame -> out.accept(Msm4Converter.converted(frame, losses))
            : legacy != null ? legacy : out;
    filter =
        settings.filters()
            ? new EpochFilter(
                wanted(settings, legacy, leapSeconds, nanoTime),
                settings.endEpochs() || settings.legacy(),
                new EpochBorders(leapSeconds),
                host,
                converter)
            : null;
    Consumer<RtcmFrame> filtered = filter != null ? filter : converter;
    // The station comes first, to learn from messages that are then dropped.
    first =
        settings.station().isEmpty()
            ? filtered
            : new StationRewriter(
                settings.station(),
                new StreamDate(clock, table, losses),
                leapSeconds,
                nanoTime,
                filtered);
  }

  /** One filter makes every choice, so that an observation is held back only once. */
  private static Predicate<RtcmFrame> wanted(
      RepairSettings settings,
      @Nullable LegacyConverter legacy,
      int leapSeconds,
      LongSupplier nanoTime) {
    Predicate<RtcmFrame> wanted = frame -> true;
    // The thinners take their time from all observations, so they come before the selection.
    if (!settings.periods().isEmpty()) {
      wanted = new PeriodThinner(settings.periods(), nanoTime, leapSeconds);
    }
    if (settings.epochMillis() > 0) {
      wanted = wanted.and(new EpochThinner(settings.epochMillis(), leapSeconds));
    }
    wanted =
        wanted.and(frame -> settings.selection().passes(frame, settings.typeAfter(frame.type())));
    if (legacy != null) {
      return wanted.and(legacy::canCarry);
    }
    return settings.msm4() ? wanted.and(new DuplicateMsmFilter()) : wanted;
  }

  @Override
  public void accept(RtcmFrame frame) {
    losses.came(frame);
    if (legacy != null) {
      legacy.learnChannels(frame);
    }
    first.accept(frame);
  }

  @Override
  public void flush() {
    if (filter != null) {
      filter.flush();
    }
    if (legacy != null) {
      legacy.flush();
    }
  }
}
