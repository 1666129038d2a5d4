package dev.bitcast.ubx;

import dev.bitcast.bits.BitView;
import dev.bitcast.gnss.Constellation;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.ubx.internal.GalileoWords;
import dev.bitcast.ubx.internal.GlonassStrings;
import dev.bitcast.ubx.internal.GpsSubframes;
import dev.bitcast.ubx.internal.PagesMessage;
import io.netty.buffer.ByteBuf;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Puts ephemerides together from one receiver's RXM-SFRBX. An issue of data is a small number that
 * comes round again, and BeiDou and GLONASS have none, so pages must also be close in time.
 */
final class PageAssembler {
  // The types in navigation-pages.yaml.
  private static final int GPS_SUBFRAMES = 1;
  private static final int GALILEO_WORDS = 2;
  private static final int BEIDOU_D1 = 3;
  private static final int BEIDOU_D2 = 4;
  private static final int GLONASS_STRINGS = 5;

  // Older firmware gives every page the signal number 0.
  private static final Set<Integer> GPS_SIGNALS = Set.of(0, 12);
  private static final Set<Integer> GALILEO_SIGNALS = Set.of(0, 1, 5);
  private static final Set<Integer> BEIDOU_SIGNALS = Set.of(0, 1, 2, 3, 4, 10);
  private static final Set<Integer> GLONASS_SIGNALS = Set.of(0, 2);

  private static final int GPS_PREAMBLE = 0x8B;
  private static final int BEIDOU_PREAMBLE = 0x712;

  /** No issue of data comes round again within hours. */
  private static final long NUMBERED_MAX_AGE = 600_000;

  private static final long GALILEO_HEALTH_MAX_AGE = 65_000;

  /** Allows for the steps of a receiver's time, and is far below the 30 s of a frame. */
  private static final long GLONASS_MAX_AGE = 3000;

  private final OmissionTally omissions;
  private final Map<Integer, SatellitePages> satellites = new HashMap<>();

  PageAssembler(OmissionTally omissions) {
    this.omissions = omissions;
  }

  /** Returns the ephemeris that a page completes, unless it has just been returned. */
  @Nullable RtcmMessage add(NavigationWords page, long receiverTime) {
    UbxSignal id =
        new UbxSignal(page.system(), page.satellite(), page.signal(), page.frequencyId());
    int[] words = page.words().stream().mapToInt(Long::intValue).toArray();
    Constellation system = id.constellation();
    if (system == null || !isUnderstood(system, id.signal(), words)) {
      return lose(UbxOmission.UNKNOWN_PAGE, id);
    }
    ByteBuf bits =
        switch (system) {
          case GALILEO -> PageBits.galileo(words);
          // The second half of a page of D2 with an ephemeris is not in use.
          case BEIDOU -> PageBits.beidou(words, id.isGeostationaryBeidou() ? 5 : 10);
          case GLONASS -> PageBits.glonass(words);
          default -> PageBits.gps(words);
        };
    if (bits == null) {
      return lose(UbxOmission.DAMAGED_PAGE, id);
    }
    SatellitePages pages =
        satellites.computeIfAbsent(
            (id.system() << 8) | id.satellite(), key -> new SatellitePages());
    pages.setReceiverTime(receiverTime);
    RtcmMessage ephemeris =
        switch (system) {
          case GALILEO -> galileo(id, bits, pages);
          case BEIDOU -> beidou(id, bits, pages);
          case GLONASS -> glonass(id, bits, words[3], receiverTime, pages);
          default -> gps(id, bits, pages);
        };
    return ephemeris != null && pages.isDue(ephemeris) ? ephemeris : null;
  }

  private static boolean isUnderstood(Constellation system, int signal, int[] words) {
    return switch (system) {
      case GPS, QZSS ->
          GPS_SIGNALS.contains(signal)
              && words.length == 10
              && ((words[0] >> 22) & 0xFF) == GPS_PREAMBLE;
      // Some firmware adds a ninth word. The halves must be even and odd, and not an alert.
      case GALILEO ->
          GALILEO_SIGNALS.contains(signal)
              && (words.length == 8 || words.length == 9)
              && words[0] >>> 30 == 0b00
              && words[4] >>> 30 == 0b10;
      case BEIDOU ->
          BEIDOU_SIGNALS.contains(signal)
              && words.length == 10
              && ((words[0] >> 19) & 0x7FF) == BEIDOU_PREAMBLE;
      case GLONASS -> GLONASS_SIGNALS.contains(signal) && words.length == 4;
      case SBAS, NAVIC -> false;
    };
  }

  private @Nullable RtcmMessage gps(UbxSignal id, ByteBuf bits, SatellitePages pages) {
    int subframe = read(bits, 43, 3);
    if (subframe < 1 || subframe > 3) {
      return skip();
    }
    pages.setOwnTime(6000L * read(bits, 24, 17));
    pages.put(subframe, bits);
    if (!(pages.join(GPS_SUBFRAMES, NUMBERED_MAX_AGE, 1, 2, 3) instanceof GpsSubframes all)) {
      return null;
    }
    if (all.iod() != all.iodOfThird() || all.iod() != (all.iodc() & 0xFF)) {
      // Until the third subframe of a new issue has come, this is how it must be.
      return subframe == 3 ? lose(UbxOmission.MIXED_PAGES, id) : null;
    }
    return new EphemerisTerms(all)
        .with("satelliteId", id.satellite())
        .inWeekOfToe(16, 6)
        .toMessage(id.constellation() == Constellation.GPS ? 1019 : 1044);
  }

  private @Nullable RtcmMessage galileo(UbxSignal id, ByteBuf bits, SatellitePages pages) {
    int word = read(bits, 0, 6);
    if (word == 5 || word == 6 || (word == 0 && read(bits, 6, 2) == 0b10)) {
      pages.setOwnTime(1000L * read(bits, word == 5 ? 85 : word == 6 ? 105 : 108, 20));
    }
    if (word < 1 || word > 5) {
      return skip();
    }
    // The fifth word has no issue of data, so it counts only if it came after another of this one.
    if (word != 5 && pages.changesIssue(read(bits, 6, 10))) {
      pages.remove(5);
    }
    pages.put(word, bits);
    if (!pages.isFresh(5, GALILEO_HEALTH_MAX_AGE)
        || !(pages.join(GALILEO_WORDS, NUMBERED_MAX_AGE, 1, 2, 3, 4, 5)
            instanceof GalileoWords all)) {
      return null;
    }
    if (all.iod() != all.iodOfSecond()
        || all.iod() != all.iodOfThird()
        || all.iod() != all.iodOfFourth()
        || all.toe() != all.toc()
        || all.satelliteId() != id.satellite()) {
      return word == 5 ? lose(UbxOmission.MIXED_PAGES, id) : null;
    }
    return new EphemerisTerms(all).inWeekOfToe(60, 1).toMessage(1046);
  }

  /** All pages must be of one round of 30 s, which their times tell. */
  private @Nullable RtcmMessage beidou(UbxSignal id, ByteBuf bits, SatellitePages pages) {
    boolean isD2 = id.isGeostationaryBeidou();
    int subframe = read(bits, 15, 3);
    int number = !isD2 ? subframe : subframe == 1 ? read(bits, 38, 4) : 0;
    if (number < 1 || number > (isD2 ? 10 : 3)) {
      return skip();
    }
    pages.setOwnTime(1000L * (read(bits, 18, 20) - (number - 1) * (isD2 ? 3 : 6)));
    pages.put(number, bits);
    PagesMessage all =
        isD2
            ? pages.join(BEIDOU_D2, 0, 1, 3, 4, 5, 6, 7, 8, 9, 10)
            : pages.join(BEIDOU_D1, 0, 1, 2, 3);
    if (all == null) {
      return null;
    }
    EphemerisTerms terms = new EphemerisTerms(all);
    return terms.get("toe") != terms.get("toc")
        ? lose(UbxOmission.MIXED_PAGES, id)
        : terms.with("satelliteId", id.satellite()).inWeekOfToe(8, 1).toMessage(1042);
  }

  /**
   * All strings must be of one frame. They have no time, but the receiver adds a word with the
   * numbers of the superframe and the frame. Without those, its own time has to tell.
   */
  private @Nullable RtcmMessage glonass(
      UbxSignal id, ByteBuf bits, int frameWord, long receiverTime, SatellitePages pages) {
    int string = read(bits, 1, 4);
    if (string < 1 || string > 4) {
      return skip();
    }
    int frame = frameWord & 0xFF;
    if (frame >= 1 && frame <= 5) {
      pages.setOwnTime(30_000L * (5 * (frameWord >>> 16) + frame));
    } else if (receiverTime != SatellitePages.UNKNOWN) {
      pages.setOwnTime(receiverTime - 2000L * string);
    } else {
      return lose(UbxOmission.UNKNOWN_PAGE, id);
    }
    pages.put(string, bits);
    if (!(pages.join(GLONASS_STRINGS, GLONASS_MAX_AGE, 1, 2, 3, 4) instanceof GlonassStrings all)) {
      return null;
    }
    return all.satelliteId() != id.satellite()
        ? lose(UbxOmission.MIXED_PAGES, id)
        : new EphemerisTerms(all).with("frequencyChannel", id.frequencyId()).toMessage(1020);
  }

  private static int read(ByteBuf bits, int offset, int width) {
    return (int) BitView.of(bits).getBits(offset, width);
  }

  private @Nullable RtcmMessage skip() {
    omissions.add(UbxOmission.OTHER_PAGE);
    return null;
  }

  private @Nullable RtcmMessage lose(UbxOmission reason, UbxSignal id) {
    omissions.add(reason, id.describe());
    return null;
  }
}
