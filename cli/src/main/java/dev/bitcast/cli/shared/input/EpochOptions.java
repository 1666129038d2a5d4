package dev.bitcast.cli.shared.input;

import dev.bitcast.cli.shared.Day;
import dev.bitcast.gnss.EpochDecoder;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.io.EpochReader;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options of a command that makes epochs, as a picocli mixin. */
public final class EpochOptions {
  @Option(
      names = "--date",
      paramLabel = "YYYY-MM-DD",
      converter = Day.class,
      description =
          "For epochs: a day within three of the recording's start. By default its ephemerides or 1013 tell.")
  private @Nullable LocalDate date;

  @Option(
      names = "--channels",
      paramLabel = "SLOT=CHANNEL",
      converter = SlotChannel.Parser.class,
      split = "\\s*,\\s*",
      splitSynopsisLabel = ",",
      description =
          "For epochs: GLONASS frequency channels, like R01=1,R02=-4, until the stream tells them.")
  private List<SlotChannel> channels = new ArrayList<>();

  public Optional<LocalDate> date() {
    return Optional.ofNullable(date);
  }

  public boolean hasChannels() {
    return !channels.isEmpty();
  }

  /** Gives a reader these settings, and returns it. */
  public EpochReader applyTo(EpochReader epochs, boolean isLive) {
    date().ifPresent(epochs::date);
    channels.forEach(given -> epochs.frequencyChannel(given.slot, given.channel));
    return isLive ? epochs.live() : epochs;
  }

  private record SlotChannel(int slot, int channel) {
    private static final Pattern FORM =
        Pattern.compile("\\s*[Rr]?(\\d{1,3})\\s*[=:]\\s*([-+]?\\d{1,3})\\s*");

    static final class Parser implements ITypeConverter<SlotChannel> {
      @Override
      public SlotChannel convert(String text) {
        // Tables on the web print a true minus sign.
        Matcher pair = FORM.matcher(text.replace('\u2212', '-'));
        if (!pair.matches()) {
          throw new TypeConversionException("'" + text + "' is not a slot and channel like R02=-4");
        }
        int slot = Integer.parseInt(pair.group(1));
        int channel = Integer.parseInt(pair.group(2));
        try {
          EpochDecoder.recorded(new GpsTime(0)).frequencyChannel(slot, channel);
        } catch (IllegalArgumentException outOfRange) {
          throw new TypeConversionException("in '" + text + "', " + outOfRange.getMessage());
        }
        return new SlotChannel(slot, channel);
      }
    }
  }
}
