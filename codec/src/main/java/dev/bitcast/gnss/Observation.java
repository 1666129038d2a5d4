package dev.bitcast.gnss;

import dev.bitcast.gnss.internal.LockScale;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a receiver measured of one signal of one satellite. It is immutable, for any thread. */
public final class Observation {
  /** Every C/N0 that a message can send, so that reading one allocates nothing. */
  private static final OptionalDouble[] SENT_CN0 =
      IntStream.range(0, 1024)
          .mapToObj(steps -> OptionalDouble.of(steps * Details.CN0_STEP))
          .toArray(OptionalDouble[]::new);

  /** Its parts are taken out when they are asked for. A builder leaves C/N0 and lock unknown. */
  private final long details;

  // An absent value is NaN. Each accessor tests for that by itself: the compiler then sees which
  // values a stream always has, and makes no OptionalDouble for them.
  final double pseudorange;
  final double phase;
  final double doppler;
  private final double givenCn0;
  private final double givenLockTime;

  Observation(
      long details,
      double pseudorange,
      double phase,
      double doppler,
      double givenCn0,
      double givenLockTime) {
    this.details = details;
    this.pseudorange = pseudorange;
    this.phase = phase;
    this.doppler = doppler;
    this.givenCn0 = givenCn0;
    this.givenLockTime = givenLockTime;
  }

  /**
   * Starts an observation in which every value is absent.
   *
   * @param satelliteNumber see {@link #satelliteNumber}
   * @param code see {@link #code}
   * @throws IllegalArgumentException if RTCM has no such satellite or signal
   */
  public static Builder builder(Constellation constellation, int satelliteNumber, String code) {
    int first = Signals.number(constellation, 1);
    int last = Signals.number(constellation, Signals.SATELLITE_IDS);
    if (satelliteNumber < first || satelliteNumber > last) {
      throw new IllegalArgumentException(
          constellation + " has satellites " + first + " to " + last + ", not " + satelliteNumber);
    }
    return new Builder(
        Signals.satelliteIndex(constellation, satelliteNumber - first + 1),
        Signals.id(constellation, code));
  }

  /** Returns a builder that starts with these values. */
  public Builder toBuilder() {
    return toBuilder(signalId());
  }

  Builder toBuilder(int newSignalId) {
    Builder copy = new Builder(satelliteIndex(), newSignalId);
    copy.channel = channel();
    copy.pseudorange = pseudorange;
    copy.phase = phase;
    copy.doppler = doppler;
    copy.cn0 = cn0OrNan();
    copy.lockTime = lockTimeOrNan();
    return copy.slip(slip()).halfCycleAmbiguity(halfCycleAmbiguity());
  }

  /** Returns the satellite's system. */
  public Constellation constellation() {
    return Signals.constellation(satelliteIndex());
  }

  /** Returns the PRN, less 192 for QZSS and less 100 for SBAS; for GLONASS, the slot. */
  public int satelliteNumber() {
    return Signals.number(constellation(), Signals.satelliteId(satelliteIndex()));
  }

  /** Returns the satellite's RINEX 3 name, like {@code G05}. */
  public String satellite() {
    return Signals.name(satelliteIndex());
  }

  /** Returns the signal's band and attribute as in RINEX 3, like {@code 1C}. */
  public String code() {
    return Signals.code(constellation(), signalId());
  }

  /** Returns a GLONASS satellite's frequency channel, from -7 to 6, once it is known. */
  public OptionalInt frequencyChannel() {
    return channel() == Signals.NO_CHANNEL ? OptionalInt.empty() : OptionalInt.of(channel());
  }

  /** Returns the carrier's wavelength in metres, which for GLONASS needs the channel. */
  public OptionalDouble wavelength() {
    return optional(wavelengthOrNan());
  }

  /** Returns the full pseudorange in metres. */
  public OptionalDouble pseudorange() {
    return Double.isNaN(pseudorange) ? OptionalDouble.empty() : OptionalDouble.of(pseudorange);
  }

  /** Returns the carrier phase in cycles, which grows with the range. */
  public OptionalDouble phase() {
    return Double.isNaN(phase) ? OptionalDouble.empty() : OptionalDouble.of(phase);
  }

  /** Returns the Doppler shift in Hz, which is positive while the satellite approaches. */
  public OptionalDouble doppler() {
    return Double.isNaN(doppler) ? OptionalDouble.empty() : OptionalDouble.of(doppler);
  }

  /** Returns the carrier to noise density in dB-Hz. */
  public OptionalDouble cn0() {
    int steps = Details.cn0Steps(details);
    return steps == 0 ? optional(givenCn0) : SENT_CN0[steps];
  }

  /** Returns a lower bound of the time for which the phase has been tracked, in seconds. */
  public OptionalDouble lockTime() {
    double lockTime = lockTimeOrNan();
    return Double.isNaN(lockTime) ? OptionalDouble.empty() : OptionalDouble.of(lockTime);
  }

  /**
   * Returns whether the phase may not continue this signal's previous one. A decoder also sets it
   * on the first phase that it sees of a signal.
   */
  public boolean slip() {
    return (details & Details.SLIP) != 0;
  }

  /** Returns whether the phase may be off by half a cycle, which is not a slip. */
  public boolean halfCycleAmbiguity() {
    return Details.isHalfCycle(details);
  }

  int key() {
    return Details.key(details);
  }

  int satelliteIndex() {
    return Details.satelliteIndex(details);
  }

  int signalId() {
    return Details.signalId(details);
  }

  int channel() {
    return Details.channel(details);
  }

  double wavelengthOrNan() {
    return Details.wavelength(details);
  }

  double cn0OrNan() {
    int steps = Details.cn0Steps(details);
    return steps == 0 ? givenCn0 : steps * Details.CN0_STEP;
  }

  private double lockTimeOrNan() {
    int millis = Details.lockAtLeast(details);
    return millis == LockScale.UNKNOWN ? givenLockTime : millis / 1000.0;
  }

  /** Returns the lock time, or {@link LockScale#UNKNOWN}. */
  long lockMillis() {
    int millis = Details.lockAtLeast(details);
    return millis != LockScale.UNKNOWN || Double.isNaN(givenLockTime)
        ? millis
        : Math.round(givenLockTime * 1000);
  }

  static OptionalDouble optional(double value) {
    return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Observation that
        && key() == that.key()
        && channel() == that.channel()
        && Double.compare(pseudorange, that.pseudorange) == 0
        && Double.compare(phase, that.phase) == 0
        && Double.compare(doppler, that.doppler) == 0
        && Double.compare(cn0OrNan(), that.cn0OrNan()) == 0
        && Double.compare(lockTimeOrNan(), that.lockTimeOrNan()) == 0
        && slip() == that.slip()
        && halfCycleAmbiguity() == that.halfCycleAmbiguity();
  }

  @Override
  public int hashCode() {
    return 31 * (31 * key() + Double.hashCode(pseudorange)) + Double.hashCode(phase);
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(satellite()).append(' ').append(code());
    frequencyChannel().ifPresent(value -> text.append(" frequencyChannel=").append(value));
    pseudorange().ifPresent(value -> text.append(" pseudorange=").append(value));
    phase().ifPresent(value -> text.append(" phase=").append(value));
    doppler().ifPresent(value -> text.append(" doppler=").append(value));
    cn0().ifPresent(value -> text.append(" cn0=").append(value));
    lockTime().ifPresent(value -> text.append(" lockTime=").append(value));
    return text + (slip() ? " slip" : "") + (halfCycleAmbiguity() ? " halfCycleAmbiguity" : "");
  }

  /**
   * Collects values on one thread, in the units of the accessors. It refuses one that is not
   * finite, or is out of range, with an {@link IllegalArgumentException}.
   */
  public static final class Builder {
    private final int satelliteIndex;
    private final int signalId;
    private int channel = Signals.NO_CHANNEL;
    private double pseudorange = Double.NaN;
    private double phase = Double.NaN;
    private double doppler = Double.NaN;
    private double cn0 = Double.NaN;
    private double lockTime = Double.NaN;
    private boolean slip;
    private boolean halfCycleAmbiguity;

    private Builder(int satelliteIndex, int signalId) {
      this.satelliteIndex = satelliteIndex;
      this.signalId = signalId;
    }

    /** Sets the channel of a GLONASS satellite, which its phase and Doppler need. */
    public Builder frequencyChannel(int channel) {
      if (Signals.constellation(satelliteIndex) != Constellation.GLONASS) {
        throw new IllegalArgumentException("only GLONASS has frequency channels");
      }
      this.channel = Signals.checkedChannel(channel);
      return this;
    }

    /** Sets the pseudorange, above 0. */
    public Builder pseudorange(double metres) {
      pseudorange = checked(metres, metres > 0, "pseudorange must be finite and above 0");
      return this;
    }

    /** Sets the carrier phase. */
    public Builder phase(double cycles) {
      phase = checked(cycles, true, "phase must be finite");
      return this;
    }

    /** Sets the Doppler shift. */
    public Builder doppler(double hertz) {
      doppler = checked(hertz, true, "doppler must be finite");
      return this;
    }

    /** Sets the carrier to noise density, above 0. */
    public Builder cn0(double decibelHertz) {
      cn0 = checked(decibelHertz, decibelHertz > 0, "cn0 must be finite and above 0");
      return this;
    }

    /** Sets the lock time. Without one, an {@link EpochEncoder} counts it. */
    public Builder lockTime(double seconds) {
      lockTime = checked(seconds, seconds >= 0, "lockTime must be finite and not negative");
      return this;
    }

    /** Says that the phase may not continue the previous one. */
    public Builder slip(boolean slip) {
      this.slip = slip;
      return this;
    }

    /** Says that the phase may be off by half a cycle. */
    public Builder halfCycleAmbiguity(boolean halfCycleAmbiguity) {
      this.halfCycleAmbiguity = halfCycleAmbiguity;
      return this;
    }

    /** Returns the observation; a GLONASS phase or Doppler without a channel is refused. */
    public Observation build() {
      long details =
          Signals.key(satelliteIndex, signalId)
              | Details.ofChannel(channel)
              | Details.ofLock(LockScale.UNKNOWN)
              | Details.ofHalfCycle(halfCycleAmbiguity ? 1 : 0)
              | (slip ? Details.SLIP : 0);
      Observation built = new Observation(details, pseudorange, phase, doppler, cn0, lockTime);
      if (built.wavelength().isEmpty() && !(Double.isNaN(phase) && Double.isNaN(doppler))) {
        throw new IllegalArgumentException(
            built.satellite() + " needs a frequencyChannel for its phase and doppler");
      }
      return built;
    }

    private static double checked(double value, boolean isInRange, String rule) {
      if (!isInRange || !Double.isFinite(value)) {
        throw new IllegalArgumentException(rule + ", not " + value);
      }
      return value;
    }
  }
}
