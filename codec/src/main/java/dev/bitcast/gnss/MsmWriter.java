package dev.bitcast.gnss;

import static dev.bitcast.gnss.internal.TimeScales.DAY;
import static dev.bitcast.gnss.internal.TimeScales.WEEK;

import dev.bitcast.gnss.internal.TimeScales;
import dev.bitcast.rtcm.Msm;
import dev.bitcast.rtcm.RtcmMessage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Splits one station's epochs into messages. */
final class MsmWriter {
  static final int MAX_CELLS = 64;

  private static final int STEERING_UNKNOWN = 2;
  private static final int CLOCK_UNKNOWN = 3;

  private final int level;
  private final LeapSeconds leapSeconds;
  private final MsmRows rows;
  private final Map<String, Object> values = new HashMap<>();
  private final Observation[] ofSatellite = new Observation[Signals.SIGNAL_IDS];
  private long previousTime = Long.MIN_VALUE;

  MsmWriter(int level, LeapSeconds leapSeconds) {
    this.level = level;
    this.leapSeconds = leapSeconds;
    rows = new MsmRows(level >= 6);
    values.putAll(
        Map.of(
            "clockSteering",
            STEERING_UNKNOWN,
            "externalClock",
            CLOCK_UNKNOWN,
            "satellites",
            rows.satellites,
            "signals",
            rows.signals));
  }

  List<Msm> write(Epoch epoch) {
    List<Observation> signals = epoch.signals();
    List<Msm> messages = new ArrayList<>();
    Constellation system = Constellation.GPS;
    int signalMask = 0;
    rows.clear();
    for (int next = 0; next < signals.size(); ) {
      int satellite = signals.get(next).satelliteIndex;
      Constellation own = Signals.constellation(satellite);
      int count = 0;
      int ownMask = 0;
      for (; next < signals.size() && signals.get(next).satelliteIndex == satellite; next++) {
        Observation signal = signals.get(next);
        if (Signals.isInMsm(own, signal.signalId)) {
          ofSatellite[count++] = signal;
          ownMask |= 1 << (signal.signalId - 1);
        }
      }
      if (count == 0) {
        continue;
      }
      int satellites = rows.satellites.size();
      if (satellites > 0
          && (own != system
              || (satellites + 1) * Integer.bitCount(signalMask | ownMask) > MAX_CELLS)) {
        messages.add(message(epoch, system, true));
        rows.clear();
        signalMask = 0;
      }
      system = own;
      signalMask |= ownMask;
      rows.add(ofSatellite, count, epoch.time().millis(), previousTime);
    }
    messages.add(message(epoch, system, false));
    previousTime = epoch.time().millis();
    return Collections.unmodifiableList(messages);
  }

  private Msm message(Epoch epoch, Constellation system, boolean moreFollow) {
    values.put("type", firstType(system) + level - 1);
    values.put("stationId", epoch.stationId());
    values.put("multipleMessage", moreFollow);
    if (system == Constellation.GLONASS) {
      long utc = epoch.time().toUtc(leapSeconds).toEpochMilli() - GpsTime.ORIGIN;
      long ofWeek = Math.floorMod(utc - TimeScales.lag(system, 0), WEEK);
      values.put("dayOfWeek", (int) (ofWeek / DAY));
      values.put("epochTime", (ofWeek % DAY) / 1000.0);
    } else {
      long lag = TimeScales.lag(system, 0);
      values.remove("dayOfWeek");
      values.put("epochTime", new GpsTime(epoch.time().millis() - lag).secondsOfWeek());
    }
    return (Msm) RtcmMessage.fromValues(values);
  }

  private static int firstType(Constellation system) {
    return switch (system) {
      case GPS -> 1071;
      case GLONASS -> 1081;
      case GALILEO -> 1091;
      case SBAS -> 1101;
      case QZSS -> 1111;
      case BEIDOU -> 1121;
      case NAVIC -> 1131;
    };
  }
}
