package dev.bitcast.rtcm.internal;

import dev.bitcast.gnss.Constellation;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a message number means, told without decoding, so that it holds for malformed messages too.
 * It all comes from the {@code table} of the layouts. Looking one up allocates nothing.
 *
 * @param name short enough for two columns on a terminal
 * @param constellation null if the message is about none, or about several
 * @param msmLevel 1 to 7, or 0 for a message that is no MSM
 * @param hasL2 whether legacy observations have a second band
 * @param subtype the second key of a message that has one
 * @param rawEpochTime all bits of an observation's time, with the day of the week of GLONASS
 * @param multipleMessage the flag that is 0 in the last message of an epoch
 * @param satelliteBits the size of a satellite's row, or -1 if it varies
 * @param signalBits the size of a signal's row in an MSM
 */
public record MessageInfo(
    String name,
    MessageKind kind,
    @Nullable Constellation constellation,
    int msmLevel,
    boolean hasL2,
    FieldPlace subtype,
    FieldPlace stationId,
    FieldPlace masterStationId,
    FieldPlace rawEpochTime,
    FieldPlace multipleMessage,
    FieldPlace epochTime,
    FieldPlace satelliteId,
    FieldPlace satelliteCount,
    FieldPlace satelliteMask,
    FieldPlace signalMask,
    FieldPlace cellMask,
    FieldPlace ecefX,
    FieldPlace ecefY,
    FieldPlace ecefZ,
    int satelliteBits,
    int signalBits) {
  /** The place of the message number. */
  public static final FieldPlace TYPE = new FieldPlace(0, 12);

  private static final int U_BLOX = 4072;
  private static final MessageInfo UNKNOWN = named("Unknown", MessageKind.UNKNOWN, FieldPlace.NONE);
  private static final MessageInfo[] BY_TYPE = new MessageInfo[1 << TYPE.width()];
  private static final MessageInfo[][] BY_SUBTYPE = new MessageInfo[BY_TYPE.length][];

  static {
    Arrays.fill(BY_TYPE, UNKNOWN);
    Arrays.fill(
        BY_TYPE,
        MessageNumbers.FIRST_PROPRIETARY,
        BY_TYPE.length,
        named("Proprietary", MessageKind.UNKNOWN, FieldPlace.NONE));
    BY_TYPE[U_BLOX] = named("Proprietary (u-blox)", MessageKind.UNKNOWN, FieldPlace.NONE);
    List<MessageRow> rows = MessageRow.all();
    // Backwards, so that the first of rival layouts stands for its number.
    for (int i = rows.size() - 1; i >= 0; i--) {
      add(rows.get(i));
    }
  }

  /** Returns what a number means. Any int will do, the type of an empty frame included. */
  public static MessageInfo of(int type) {
    return type >= 0 && type < BY_TYPE.length ? BY_TYPE[type] : UNKNOWN;
  }

  /**
   * Returns what a number means with a subtype, which is ignored where there is no layout for it.
   */
  public static MessageInfo of(int type, int subtype) {
    MessageInfo family = of(type);
    return family.subtype.exists() && subtype >= 0 && subtype < BY_SUBTYPE[type].length
        ? BY_SUBTYPE[type][subtype]
        : family;
  }

  /** Returns whether this is an MSM or a legacy observation. */
  public boolean isObservation() {
    return kind == MessageKind.MSM || kind == MessageKind.LEGACY_OBSERVATIONS;
  }

  /** Returns whether this tells the station's position, equipment or biases. */
  public boolean describesStation() {
    return kind == MessageKind.STATION_POSITION || kind == MessageKind.STATION_DETAILS;
  }

  /**
   * Returns the field that is 0 in an observation without satellites: their mask or their count.
   */
  public FieldPlace satellites() {
    return satelliteMask.exists() ? satelliteMask : satelliteCount;
  }

  private static void add(MessageRow row) {
    MessageInfo info = from(row);
    int type = row.type();
    if (!info.subtype.exists()) {
      BY_TYPE[type] = info;
      return;
    }
    if (BY_SUBTYPE[type] == null) {
      BY_TYPE[type] = named(info.name, info.kind, info.subtype);
      BY_SUBTYPE[type] = new MessageInfo[1 << info.subtype.width()];
      Arrays.fill(BY_SUBTYPE[type], BY_TYPE[type]);
    }
    BY_SUBTYPE[type][row.subtype()] = info;
  }

  private static MessageInfo named(String name, MessageKind kind, FieldPlace subtype) {
    FieldPlace none = FieldPlace.NONE;
    return new MessageInfo(
        name, kind, null, 0, false, subtype, none, none, none, none, none, none, none, none, none,
        none, none, none, none, -1, -1);
  }

  private static MessageInfo from(MessageRow row) {
    MessageKind kind = Objects.requireNonNullElse(row.kind(), MessageKind.OTHER);
    Constellation system = row.constellation();
    String title = row.title().isEmpty() ? "Message " + row.type() : row.title();
    FieldPlace stationId = new FieldPlace(row.stationIdBit(), row.stationIdWidth());
    boolean isObservation = kind == MessageKind.MSM || kind == MessageKind.LEGACY_OBSERVATIONS;
    return new MessageInfo(
        title
            .replace("{system}", system == null ? "" : ConstellationNames.title(system))
            .replace("{level}", Integer.toString(row.level())),
        kind,
        system,
        Math.max(0, row.level()),
        row.hasL2(),
        new FieldPlace(row.subtypeBit(), row.subtypeWidth()),
        stationId,
        new FieldPlace(row.masterStationIdBit(), row.masterStationIdWidth()),
        isObservation
            ? new FieldPlace(stationId.end(), row.multipleMessageBit() - stationId.end())
            : FieldPlace.NONE,
        new FieldPlace(row.multipleMessageBit(), row.multipleMessageWidth()),
        new FieldPlace(row.epochTimeBit(), row.epochTimeWidth()),
        new FieldPlace(row.satelliteIdBit(), row.satelliteIdWidth()),
        new FieldPlace(row.satelliteCountBit(), row.satelliteCountWidth()),
        new FieldPlace(row.satelliteMaskBit(), row.satelliteMaskWidth()),
        new FieldPlace(row.signalIdsBit(), row.signalIdsWidth()),
        new FieldPlace(row.cellMaskBit(), row.cellMaskWidth()),
        new FieldPlace(row.ecefXBit(), row.ecefXWidth()),
        new FieldPlace(row.ecefYBit(), row.ecefYWidth()),
        new FieldPlace(row.ecefZBit(), row.ecefZWidth()),
        row.satellitesRowBits(),
        row.signalsRowBits());
  }
}
