package dev.bitcast.rtcm.internal;

/** The ranges of message numbers that senders use, with a layout here or not. */
public final class MessageNumbers {
  public static final int FIRST_PROPRIETARY = 4001;

  private MessageNumbers() {}

  public static boolean isStandard(int type) {
    return type > 1000 && type < 1400;
  }

  public static boolean isInUse(int type) {
    return isStandard(type) || type >= FIRST_PROPRIETARY;
  }
}
