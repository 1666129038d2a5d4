package dev.bitcast.gnss;

import static dev.bitcast.gnss.internal.TimeScales.DAY;
import static dev.bitcast.gnss.internal.TimeScales.WEEK;

import dev.bitcast.gnss.internal.TimeScales;
import dev.bitcast.rtcm.Msm;
import dev.bitcast.rtcm.internal.MessageInfo;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/** Splits one station's epochs into messages. */
final class MsmWriter {
  static final int MAX_CELLS = 64;

  private static final int MAX_PAYLOAD = 1023;
  private static final int LAST_TYPE = 4095;
  private static final int GLONASS_TIME_BITS = 27;

  private static final Map<Integer, MsmPacker[]> PACKERS_BY_LEVEL = new ConcurrentHashMap<>();

  private final MsmPacker[] packers;
  private final LeapSeconds leapSeconds;
  private final Omissions omissions;
  private final MsmRows rows;
  private final ByteBuf scratch = Unpooled.wrappedBuffer(new byte[MAX_PAYLOAD]);
  private final Observation[] ofSatellite = new Observation[Signals.SIGNAL_IDS];
  private long previousTime = Long.MIN_VALUE;

  MsmWriter(int level, LeapSeconds leapSeconds, Omissions omissions) {
    this.omissions = omissions;
    this.packers = PACKERS_BY_LEVEL.computeIfAbsent(level, MsmWriter::packers);
    this.leapSeconds = leapSeconds;
    rows = new MsmRows(level, omissions);
  }

  private static MsmPacker[] packers(int level) {
    MsmPacker[] packers = new MsmPacker[Constellation.values().length];
    for (int type = 0; type <= LAST_TYPE; type++) {
      MessageInfo info = MessageInfo.of(type);
      if (info.msmLevel() == level) {
        packers[Objects.requireNonNull(info.constellation()).index] = new MsmPacker(type);
      }
    }
    return packers;
  }

  List<Msm> write(Epoch epoch) {
    Observation[] signals = epoch.signals().toArray(new Observation[0]);
    List<Msm> messages = new ArrayList<>();
    Constellation system = Constellation.GPS;
    rows.clear();
    for (int next = 0; next < signals.length; ) {
      int satellite = signals[next].satelliteIndex;
      Constellation own = Signals.constellation(satellite);
      int count = 0;
      long ownMask = 0;
      for (; next < signals.length && signals[next].satelliteIndex == satellite; next++) {
        ofSatellite[count++] = signals[next];
      }
      if (ofSatellite[0].signalId == Signals.CROSS_CORRELATED) {
        count = replaceCrossCorrelated(count);
      }
      for (int i = 0; i < count; i++) {
        ownMask |= 1L << (ofSatellite[i].signalId - 1);
      }
      int satellites = rows.satellites.size();
      if (satellites > 0
          && (own != system
              || (satellites + 1) * Long.bitCount(rows.signalMask | ownMask) > MAX_CELLS)) {
        messages.add(message(epoch, system, true));
        rows.clear();
      }
      system = own;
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
    long lag = TimeScales.lag(system, 0);
    long time = Math.floorMod(epoch.time().millis() - lag, WEEK);
    if (system == Constellation.GLONASS) {
      long utc = epoch.time().toUtc(leapSeconds).toEpochMilli() - GpsTime.ORIGIN;
      long ofWeek = Math.floorMod(utc - lag, WEEK);
      time = ((ofWeek / DAY) << GLONASS_TIME_BITS) | (ofWeek % DAY);
    }
    return packers[system.index].pack(epoch.stationId(), time, moreFollow, rows, scratch);
  }
}
