package dev.bitcast.gnss;

import static dev.bitcast.gnss.internal.TimeScales.DAY;
import static dev.bitcast.gnss.internal.TimeScales.WEEK;

import dev.bitcast.gnss.MsmPacker.Template;
import dev.bitcast.gnss.internal.TimeScales;
import dev.bitcast.rtcm.Msm;
import dev.bitcast.rtcm.internal.MessageInfo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Splits one station's epochs into messages. */
final class MsmWriter {
  static final int MAX_CELLS = 64;

  private static final int LAST_TYPE = 4095;
  private static final int GLONASS_TIME_BITS = 27;

  private static final Map<Integer, Template[]> TEMPLATES_BY_LEVEL = new ConcurrentHashMap<>();

  private final Template[] templates;
  private final @Nullable MsmPacker[] packers;
  private final LeapSeconds leapSeconds;
  private final Omissions omissions;
  private final MsmRows rows;
  private final MsmPayload payload = new MsmPayload();
  private long previousTime = Long.MIN_VALUE;

  MsmWriter(int level, LeapSeconds leapSeconds, Omissions omissions) {
    this.omissions = omissions;
    this.leapSeconds = leapSeconds;
    templates = TEMPLATES_BY_LEVEL.computeIfAbsent(level, MsmWriter::templates);
    packers = new MsmPacker[templates.length];
    rows = new MsmRows(level, omissions);
  }

  private static Template[] templates(int level) {
    Template[] templates = new Template[Constellation.values().length];
    for (int type = 0; type <= LAST_TYPE; type++) {
      MessageInfo info = MessageInfo.of(type);
      if (info.msmLevel() == level) {
        templates[Objects.requireNonNull(info.constellation()).index] = Template.of(type);
      }
    }
    return templates;
  }

  List<Msm> write(Epoch epoch) {
    Observation[] signals = epoch.signals().toArray(new Observation[0]);
    List<Msm> messages = new ArrayList<>();
    Constellation system = Constellation.GPS;
    rows.clear();
    for (int next = 0; next < signals.length; ) {
      int from = next;
      int satellite = signals[from].satelliteIndex();
      long ids = 0;
      for (; next < signals.length && signals[next].satelliteIndex() == satellite; next++) {
        ids |= bitOf(signals[next].signalId());
      }
      if (signals[from].signalId() == Signals.CROSS_CORRELATED) {
        from = replaceCrossCorrelated(signals, from, next, ids);
        ids = (ids & ~bitOf(Signals.CROSS_CORRELATED)) | bitOf(Signals.L2_P_CODE);
      }
      Constellation own = Signals.constellation(satellite);
      if (rows.satellites > 0
          && (own != system
              || (rows.satellites + 1) * Long.bitCount(rows.signalMask | ids) > MAX_CELLS)) {
        messages.add(message(epoch, system, true));
        rows.clear();
      }
      system = own;
      rows.add(signals, from, next - from, ids, epoch.time().millis(), previousTime);
    }
    messages.add(message(epoch, system, false));
    previousTime = epoch.time().millis();
    return Collections.unmodifiableList(messages);
  }

  private static long bitOf(int signalId) {
    return 1L << (signalId - 1);
  }

  /** Sends a satellite's 2D as 2P, unless it has that too, and returns its first signal to send. */
  private int replaceCrossCorrelated(Observation[] signals, int from, int to, long ids) {
    Observation legacy = signals[from];
    if ((ids & bitOf(Signals.L2_P_CODE)) != 0) {
      omissions.add(Omission.UNSENDABLE_SIGNAL, legacy.satellite() + " " + legacy.code());
      return from + 1;
    }
    signals[from] = legacy.toBuilder(Signals.L2_P_CODE).build();
    Arrays.sort(signals, from, to, Comparator.comparingInt(Observation::key));
    return from;
  }

  private Msm message(Epoch epoch, Constellation system, boolean moreFollow) {
    long lag = TimeScales.lag(system, 0);
    long time = Math.floorMod(epoch.time().millis() - lag, WEEK);
    if (system == Constellation.GLONASS) {
      long utc = epoch.time().toUtc(leapSeconds).toEpochMilli() - GpsTime.ORIGIN;
      long ofWeek = Math.floorMod(utc - lag, WEEK);
      time = ((ofWeek / DAY) << GLONASS_TIME_BITS) | (ofWeek % DAY);
    }
    MsmPacker packer = packers[system.index];
    if (packer == null) {
      packer = new MsmPacker(templates[system.index], rows);
      packers[system.index] = packer;
    }
    return packer.pack(epoch.stationId(), time, moreFollow, payload);
  }
}
