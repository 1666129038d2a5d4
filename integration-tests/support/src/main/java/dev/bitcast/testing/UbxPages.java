package dev.bitcast.testing;

import dev.bitcast.testing.UbxFrames.Bits;

/**
 * Makes RXM-SFRBX with the pages of an ephemeris. All terms are random by the {@code orbit} and the
 * page's number, so two orbits with the same issue of data still differ. Times are in seconds.
 */
public final class UbxPages {
  private UbxPages() {}

  /** Returns a subframe of G07, in the last week before a rollover. */
  public static byte[] gps(int orbit, int subframe, int time, int iod, int toe) {
    Bits bits = Bits.random(100L * orbit + subframe).set(24, 17, time / 6).set(43, 3, subframe);
    switch (subframe) {
      case 1 -> bits.set(48, 10, 1023).set(168, 8, iod).set(176, 16, toe / 16);
      case 2 -> bits.set(48, 8, iod).set(216, 16, toe / 16);
      default -> bits.set(216, 8, iod);
    }
    return UbxFrames.page(UbxFrames.GPS, 7, UbxFrames.gps(bits));
  }

  /** Returns a word of E07, in Galileo's week 1300. */
  public static byte[] galileo(int orbit, int word, int time, int iod, int toe) {
    Bits bits = Bits.random(100L * orbit + word).set(0, 6, word).set(6, 10, iod);
    switch (word) {
      case 1 -> bits.set(16, 14, toe / 60);
      case 4 -> bits.set(16, 6, 7).set(54, 14, toe / 60);
      case 5 -> bits.set(73, 12, 1300).set(85, 20, time);
      default -> {}
    }
    return UbxFrames.page(UbxFrames.GALILEO, 7, UbxFrames.galileo(bits));
  }

  /** Returns a subframe of C07, in BeiDou's week 900, of the round that starts at a time. */
  public static byte[] beidouD1(int orbit, int subframe, int start, int toe) {
    Bits bits = Bits.random(100L * orbit + subframe);
    bits.set(15, 3, subframe).set(18, 20, start + 6L * (subframe - 1));
    switch (subframe) {
      case 1 -> bits.set(48, 13, 900).set(61, 17, toe / 8);
      case 2 -> bits.set(222, 2, (toe / 8) >> 15);
      default -> bits.set(38, 15, toe / 8);
    }
    return UbxFrames.page(UbxFrames.BEIDOU, 7, UbxFrames.beidou(bits));
  }

  /** Like {@link #beidouD1}, for a page of C03. */
  public static byte[] beidouD2(int orbit, int page, int start, int toe) {
    Bits bits = Bits.random(100L * orbit + page);
    bits.set(15, 3, 1).set(18, 20, start + 3L * (page - 1)).set(38, 4, page);
    switch (page) {
      case 1 -> bits.set(52, 13, 900).set(65, 17, toe / 8);
      // RTKLIB takes the top bit of the eccentricity for a sign; no real orbit sets it.
      case 5 -> bits.set(96, 1, 0);
      case 7 -> bits.set(68, 17, toe / 8);
      default -> {}
    }
    return UbxFrames.page(UbxFrames.BEIDOU, 3, UbxFrames.beidou(bits));
  }

  /** Returns a string of R07. */
  public static byte[] glonass(int orbit, int string, int superframe, int frame) {
    Bits bits = Bits.random(100L * orbit + string).set(1, 4, string);
    if (string == 4) {
      bits.set(70, 5, 7);
    }
    return UbxFrames.page(UbxFrames.GLONASS, 7, UbxFrames.glonass(bits, superframe, frame));
  }
}
