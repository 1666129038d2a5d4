package dev.bitcast.rinex;

import dev.bitcast.gnss.Epoch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Lets through one station at a time, which is all that RINEX has room for. Another takes over when
 * the first has fallen silent, but never one that was heard beside it.
 */
final class StationChoice {
  static final int ANY = -1;

  private static final int EPOCHS_TO_TAKE_OVER = 60;
  private static final int MOST_IDS_NAMED = 8;

  private final EpochOrder out;
  private final boolean isFixed;
  private final List<Epoch> successor = new ArrayList<>();
  private final BitSet others = new BitSet();
  private int current;
  private long latest = Long.MIN_VALUE;
  private long leftOut;

  StationChoice(int stationId, EpochOrder out) {
    this.out = out;
    current = stationId;
    isFixed = stationId != ANY;
  }

  void add(Epoch epoch) throws IOException {
    int id = epoch.stationId();
    current = current == ANY ? id : current;
    if (id == current) {
      successor.forEach(this::leaveOut);
      successor.clear();
      pass(epoch);
    } else if (isFixed || others.get(id) || epoch.time().millis() == latest || hasRival(id)) {
      leaveOut(epoch);
    } else {
      successor.add(epoch);
      if (successor.size() == EPOCHS_TO_TAKE_OVER) {
        takeOver();
      }
    }
  }

  private boolean hasRival(int id) {
    return !successor.isEmpty() && successor.get(0).stationId() != id;
  }

  private void takeOver() throws IOException {
    out.flush();
    for (Epoch epoch : successor) {
      current = epoch.stationId();
      pass(epoch);
    }
    successor.clear();
  }

  private void pass(Epoch epoch) throws IOException {
    latest = epoch.time().millis();
    out.add(epoch);
  }

  private void leaveOut(Epoch epoch) {
    others.set(epoch.stationId());
    leftOut++;
  }

  void finish() throws IOException {
    takeOver();
    out.flush();
  }

  long leftOut() {
    return leftOut;
  }

  void addWarnings(List<String> lines) {
    if (leftOut > 0) {
      lines.add(
          "epochs left out, as a file holds one station at a time: %s; it has station %s, not %s%s"
              .formatted(
                  leftOut,
                  current,
                  String.join(
                      ", ",
                      others.stream().limit(MOST_IDS_NAMED).mapToObj(Integer::toString).toList()),
                  others.cardinality() > MOST_IDS_NAMED ? " and more" : ""));
    }
  }
}
