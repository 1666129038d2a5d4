package dev.bitcast.gnss;

/** A satellite navigation system. */
public enum Constellation {
  /** The system of the United States, G in RINEX. */
  GPS(0, 'G'),
  /** Russia's, R in RINEX. Its satellites differ in their frequency channels. */
  GLONASS(1, 'R'),
  /** The European Union's, E in RINEX. */
  GALILEO(2, 'E'),
  /** The geostationary augmentation systems, such as WAAS and EGNOS; S in RINEX. */
  SBAS(3, 'S'),
  /** Japan's, J in RINEX. */
  QZSS(4, 'J'),
  /** China's, C in RINEX. */
  BEIDOU(5, 'C'),
  /** India's, also known as IRNSS; I in RINEX. */
  NAVIC(6, 'I');

  /** The system's place in this package's tables. */
  final int index;

  private final char letter;

  Constellation(int index, char letter) {
    this.index = index;
    this.letter = letter;
  }

  /** Returns the letter that starts its satellites' RINEX names. */
  public char letter() {
    return letter;
  }

  /**
   * Returns the wavelength of a signal in metres.
   *
   * @param code the band and attribute as in RINEX 3, like {@code 1C}
   * @param frequencyChannel from -7 to 6 for GLONASS; the other systems ignore it
   * @throws IllegalArgumentException if this system has no such signal or channel
   */
  public double wavelength(String code, int frequencyChannel) {
    return Signals.wavelength(
        Signals.satelliteIndex(this, 1),
        Signals.id(this, code),
        this == GLONASS ? Signals.checkedChannel(frequencyChannel) : Signals.NO_CHANNEL);
  }
}
