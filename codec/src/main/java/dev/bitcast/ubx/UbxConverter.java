package dev.bitcast.ubx;

import dev.bitcast.frame.Frame;
import dev.bitcast.frame.FrameScanner;
import dev.bitcast.gnss.Epoch;
import dev.bitcast.gnss.EpochEncoder;
import dev.bitcast.gnss.LeapSeconds;
import dev.bitcast.gnss.Omission;
import dev.bitcast.gnss.Omissions;
import dev.bitcast.rtcm.RtcmMessage;
import io.netty.buffer.ByteBuf;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns the raw output of one u-blox receiver into epochs and ephemerides, or into RTCM 3.
 *
 * <pre>{@code
 * UbxConverter converter =
 *     UbxConverter.builder().onRtcm(message -> link.write(message.toFrameBytes())).build();
 * converter.add(Unpooled.wrappedBuffer(bytes)); // as often as bytes come
 * converter.finish();
 * converter.warnings().values().forEach(System.err::println);
 * }</pre>
 *
 * <p>RXM-RAWX gives epochs of station 0. RXM-SFRBX gives the ephemerides of GPS, QZSS, Galileo
 * I/NAV, BeiDou and GLONASS, each time that a satellite has sent one whole. All else, such as NMEA
 * and the receiver's own RTCM 3, is left out and counted.
 *
 * <p>One thread uses it. It holds nothing back: listeners are called by the call that adds the last
 * byte of a frame.
 */
public final class UbxConverter {
  private static final int MSM_LEVEL = 7;

  private final FrameScanner scanner = new FrameScanner(UbxFraming.FORMAT);
  private final OmissionTally omissions = new OmissionTally();
  private final PageAssembler pages = new PageAssembler(omissions);
  private final RawEpochs rawEpochs;
  private final EpochEncoder encoder;
  private final Consumer<? super Epoch> epochListener;
  private final Consumer<? super RtcmMessage> ephemerisListener;
  private final @Nullable Consumer<? super RtcmMessage> rtcmListener;
  private LeapSeconds leapSeconds = LeapSeconds.builtIn();
  private long epochs;

  private UbxConverter(Builder settings) {
    rawEpochs = new RawEpochs(settings.alignsTime, settings.maxPhaseDeviation, omissions);
    encoder = new EpochEncoder(MSM_LEVEL, utc -> leapSeconds.at(utc));
    epochListener = settings.epochListener;
    ephemerisListener = settings.ephemerisListener;
    rtcmListener = settings.rtcmListener;
    Omissions unsent = encoder.omissions();
    omissions.include(UbxOmission.UNUSABLE_VALUE, () -> unsent.count(Omission.UNSENDABLE_VALUE));
    omissions.include(UbxOmission.SKIPPED_BYTES, scanner::skippedBytes);
    omissions.include(UbxOmission.BAD_CRC, scanner::badCrcs);
  }

  /** Starts with no listeners, and with time tags as the receiver gives them. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Takes the next bytes of the stream, and leaves the buffer as it is.
   *
   * @throws IllegalStateException after {@link #finish}
   */
  public void add(ByteBuf bytes) {
    scanner.add(bytes);
    takeFrames();
    // UBX frames never hold one another, so a false header need not hold up a live stream.
    for (long before = -1; scanner.frames() > before && scanner.heldBytes() > 0; ) {
      before = scanner.frames();
      scanner.lookPastFalseHeaders();
      takeFrames();
    }
  }

  /** Says that no more bytes follow, so that a last frame that is cut is counted. */
  public void finish() {
    scanner.finish();
    takeFrames();
  }

  /** Returns the number of intact UBX frames so far. */
  public long frames() {
    return scanner.frames();
  }

  /** Returns the number of epochs so far. */
  public long epochs() {
    return epochs;
  }

  /** Returns how often a reason has applied so far, in the unit that the reason names. */
  public long count(UbxOmission reason) {
    return omissions.count(reason);
  }

  /** Returns a line for people to read about each reason that has applied so far. */
  public Map<UbxOmission, String> warnings() {
    Map<UbxOmission, String> lines = new EnumMap<>(UbxOmission.class);
    for (UbxOmission reason : UbxOmission.values()) {
      if (count(reason) > 0) {
        lines.put(reason, omissions.describe(reason));
      }
    }
    return Collections.unmodifiableMap(lines);
  }

  private void takeFrames() {
    for (Frame frame; (frame = scanner.next()) != null; ) {
      UbxMessage message = UbxMessage.decode(frame.payload());
      if (message instanceof RawMeasurements raw) {
        take(raw);
      } else if (message instanceof NavigationWords page) {
        take(page);
      } else {
        omissions.add(
            message instanceof MalformedMessage
                ? UbxOmission.MALFORMED_MESSAGE
                : UbxOmission.OTHER_MESSAGE,
            String.format(Locale.ROOT, "0x%04X", message.type()));
      }
    }
  }

  private void take(RawMeasurements raw) {
    // What the satellites say outlasts the table of any release.
    int stated = raw.leapSeconds();
    leapSeconds = raw.leapSecondsKnown() ? utc -> stated : LeapSeconds.builtIn();
    Epoch epoch = rawEpochs.read(raw);
    if (epoch != null) {
      epochs++;
      epochListener.accept(epoch);
      if (rtcmListener != null) {
        encoder.toMessages(epoch).forEach(rtcmListener);
      }
    }
  }

  private void take(NavigationWords page) {
    RtcmMessage ephemeris = pages.add(page, rawEpochs.receiverTime());
    if (ephemeris != null) {
      ephemerisListener.accept(ephemeris);
      if (rtcmListener != null) {
        rtcmListener.accept(ephemeris);
      }
    }
  }

  /** Collects the settings of a converter, on one thread. */
  public static final class Builder {
    private boolean alignsTime;
    private double maxPhaseDeviation = 0.02;
    private Consumer<? super Epoch> epochListener = epoch -> {};
    private Consumer<? super RtcmMessage> ephemerisListener = ephemeris -> {};
    private @Nullable Consumer<? super RtcmMessage> rtcmListener;

    private Builder() {}

    /**
     * Moves each time tag to the nearest multiple of 50 ms, which at 1 Hz is the second.
     * Pseudoranges and phases move with it, as if the receiver's clock had been set, so that they
     * stay exact.
     */
    public Builder alignTime(boolean aligns) {
      alignsTime = aligns;
      return this;
    }

    /**
     * Leaves out phases whose standard deviation, by the receiver's estimate, is above this. The
     * default is 0.02 cycles, and 0.056 keeps all.
     *
     * @throws IllegalArgumentException if it is not above 0 and at most 1
     */
    public Builder maxPhaseDeviation(double cycles) {
      if (!(cycles > 0 && cycles <= 1)) {
        throw new IllegalArgumentException(
            "the deviation must be above 0 and at most 1 cycle, not " + cycles);
      }
      maxPhaseDeviation = cycles;
      return this;
    }

    /** Sets who gets each epoch, with its date and with values as fine as the receiver's. */
    public Builder onEpoch(Consumer<? super Epoch> listener) {
      epochListener = Objects.requireNonNull(listener, "listener");
      return this;
    }

    /** Sets who gets each ephemeris, as a 1019, 1020, 1042, 1044 or 1046. */
    public Builder onEphemeris(Consumer<? super RtcmMessage> listener) {
      ephemerisListener = Objects.requireNonNull(listener, "listener");
      return this;
    }

    /** Sets who gets the stream as RTCM 3: each epoch as MSM7, and each ephemeris. */
    public Builder onRtcm(Consumer<? super RtcmMessage> listener) {
      rtcmListener = Objects.requireNonNull(listener, "listener");
      return this;
    }

    /** Returns a converter for one stream. */
    public UbxConverter build() {
      return new UbxConverter(this);
    }
  }
}
