package dev.bitcast.gnss;

import static dev.bitcast.gnss.internal.TimeScales.DAY;
import static dev.bitcast.gnss.internal.TimeScales.WEEK;

import dev.bitcast.gnss.internal.TimeScales;
import dev.bitcast.rtcm.Msm;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.internal.MessageInfo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Splits one station's epochs into messages. */
final class MsmWriter {
  static final int MAX_CELLS = 64;

  private static final int LAST_TYPE = 4095;
  private static final int STEERING_UNKNOWN = 2;
  private static final int CLOCK_UNKNOWN = 3;

  private final int[] types = new int[Constellation.values().length];
  private final LeapSeconds leapSeconds;
  private final Omissions omissions;
  private final MsmRows rows;
  private final Map<String, Object> values = new HashMap<>();
  private final Observation[] ofSatellite = new Observation[Signals.SIGNAL_IDS];
  private long previousTime = Long.MIN_VALUE;

  MsmWriter(int level, LeapSeconds leapSeconds, Omissions omissions) {
    this.omissions = omissions;
    for (int type = 0; type <= LAST_TYPE; type++) {
      MessageInfo info = MessageInfo.of(type);
      if (info.msmLevel() == level) {
        types[Objects.requireNonNull(info.constellation()).index] = type;
      }
    }
    this.leapSeconds = leapSeconds;
    rows = new MsmRows(level, omissions);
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
        ofSatellite[count++] = signals.get(next);
      }
      if (ofSatellite[0].signalId == Signals.CROSS_CORRELATED) {
        count = replaceCrossCorrelated(count);
      }
      for (int i = 0; i < count; i++) {
        ownMask |= 1 << (ofSatellite[i].signalId - 1);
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

  /** Sends the satellite's 2D as 2P, unless it has that too, and returns its number of signals. */
  private int replaceCrossCorrelated(int count) {
    Observation legacy = ofSatellite[0];
    if (Arrays.stream(ofSatellite, 0, count).anyMatch(own -> own.signalId == Signals.L2_P_CODE)) {
      omissions.add(Omission.UNSENDABLE_SIGNAL, legacy.satellite() + " " + legacy.code());
      System.arraycopy(ofSatellite, 1, ofSatellite, 0, count - 1);
      return count - 1;
    }
    ofSatellite[0] = legacy.toBuilder(Signals.L2_P_CODE).build();
    Arrays.sort(ofSatellite, 0, count, Comparator.comparingInt(Observation::key));
    return count;
  }

  private Msm message(Epoch epoch, Constellation system, boolean moreFollow) {
    values.put("type", types[system.index]);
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
}
