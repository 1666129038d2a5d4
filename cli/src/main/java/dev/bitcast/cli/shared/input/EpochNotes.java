package dev.bitcast.cli.shared.input;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.gnss.DopplerSignCheck;
import dev.bitcast.gnss.Epoch;
import dev.bitcast.gnss.Omission;
import dev.bitcast.gnss.Omissions;
import dev.bitcast.io.EpochReader;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Words what is doubtful about an input's epochs or was left out of them, with the remedy. */
public final class EpochNotes {
  private static final int MOST_SUBJECTS = 12;

  /** A link has no end to wait for. By now it has told the channels, if it ever does. */
  private static final int EPOCHS_UNTIL_REPORT = 60;

  private final Omissions omissions;
  private final boolean isLive;
  private final Consumer<String> notes;
  private final DopplerSignCheck dopplerSign = new DopplerSignCheck();
  private final Set<Constellation> flipped = EnumSet.noneOf(Constellation.class);
  private final Map<Omission, Long> reported = new EnumMap<>(Omission.class);
  private int flippedReported;
  private long epochs;

  /** Takes a reader that has not started. */
  public EpochNotes(EpochReader reader, boolean isLive, Consumer<String> notes) {
    this.omissions = reader.omissions();
    this.isLive = isLive;
    this.notes = notes;
    reader.onWarning(warning -> notes.accept(describe(warning)));
  }

  public void add(Epoch epoch) {
    // Now and then a few epochs are enough, and cost a long recording nothing.
    if (epochs < EPOCHS_UNTIL_REPORT || epochs % EPOCHS_UNTIL_REPORT < 4) {
      dopplerSign.add(epoch);
      flipped.addAll(dopplerSign.flipped());
    }
    if (++epochs % EPOCHS_UNTIL_REPORT == 0 && isLive) {
      report(false);
    }
  }

  public boolean hasEpochs() {
    return epochs > 0;
  }

  /** Gives a line for each kind of loss. */
  public void finish() {
    report(true);
  }

  private void report(boolean isFinal) {
    for (Omission reason : Omission.values()) {
      long count = omissions.count(reason);
      long before = reported.getOrDefault(reason, 0L);
      if (count > before && (isFinal || before == 0)) {
        reported.put(reason, count);
        notes.accept((isFinal ? "" : "so far, ") + describe(reason, count));
      }
    }
    if (flipped.size() > flippedReported) {
      flippedReported = flipped.size();
      notes.accept(flippedDoppler(flipped));
    }
  }

  public static String flippedDoppler(Collection<Constellation> flipped) {
    return "the Doppler sign is flipped for "
        + String.join(", ", flipped.stream().map(Constellation::name).toList())
        + ": it contradicts how the ranges change, and is given as sent; negate it, or update"
        + " the receiver's firmware";
  }

  private String describe(Omission reason, long count) {
    List<String> all = omissions.subjects(reason);
    String subjects =
        String.join(", ", all.subList(0, Math.min(all.size(), MOST_SUBJECTS)))
            + (all.size() > MOST_SUBJECTS ? " and more" : "");
    String signals = count + (count == 1 ? " signal" : " signals");
    String messages = count + (count == 1 ? " message" : " messages");
    return switch (reason) {
      case UNNAMED_SIGNAL ->
          "left out %s whose id has no name (%s); decode --format json shows the values as sent"
              .formatted(signals, subjects);
      case NO_FREQUENCY_CHANNEL ->
          ("no phase or Doppler for %s of GLONASS without a known frequency channel (%s); give"
                  + " --channels like R01=1,R02=-4, or have the base send 1020, MSM5 or MSM7")
              .formatted(signals, subjects);
      case NO_WHOLE_MILLISECONDS ->
          ("no pseudorange or phase for %s whose range lacks its whole milliseconds (in %s); they"
                  + " need MSM4 or higher, or 1004 and 1012, from a receiver that knows them")
              .formatted(signals, subjects);
      case IMPOSSIBLE_TIME ->
          "left out %s with an impossible time (%s); decode --format json shows the values as sent"
              .formatted(messages, subjects);
      case MALFORMED_MESSAGE ->
          "left out %s with malformed observations (%s); decode --format json shows the fault"
              .formatted(messages, subjects);
      case UNSENDABLE_SIGNAL, UNSENDABLE_VALUE ->
          "could not send all of %s (%s)".formatted(signals, subjects);
    };
  }

  private static String describe(EpochReader.Warning warning) {
    return warning.text()
        + switch (warning.kind()) {
          case DATE_GUESSED -> "; --date sets it";
          case DATE_CONTRADICTED -> ", but --date is followed";
          case DATE_CORRECTED -> "";
        };
  }
}
