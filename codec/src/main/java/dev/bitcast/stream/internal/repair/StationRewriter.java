package dev.bitcast.stream.internal.repair;

import dev.bitcast.bits.BitView;
import dev.bitcast.gnss.internal.StreamClock;
import dev.bitcast.gnss.internal.orbit.Vector;
import dev.bitcast.internal.RecentMap;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.StationEquipment;
import dev.bitcast.rtcm.StationPosition;
import dev.bitcast.rtcm.internal.FieldPlace;
import dev.bitcast.rtcm.internal.MessageInfo;
import dev.bitcast.rtcm.internal.MessageKind;
import dev.bitcast.stream.internal.queue.FrameEdits;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** Replaces a station's id, position and equipment, and adds what is missing between its epochs. */
final class StationRewriter implements Consumer<RtcmFrame> {
  private static final int MAX_STATIONS = 64;

  /** Far above what the standard allows, and small enough that two such messages fit in one. */
  private static final int MAX_EQUIPMENT_BYTES = 400;

  private final StationEdits edits;
  private final StreamDate date;
  private final int leapSeconds;
  private final StreamClock clock;
  private final Consumer<RtcmFrame> next;
  private final Map<Integer, StationSupplement> stations = new RecentMap<>(MAX_STATIONS);
  private int replacedId = -1;

  StationRewriter(
      StationEdits edits,
      StreamDate date,
      int leapSeconds,
      LongSupplier nanoTime,
      Consumer<RtcmFrame> next) {
    this.edits = edits;
    this.date = date;
    this.leapSeconds = leapSeconds;
    this.next = next;
    clock = StreamClock.forIntervals(nanoTime, leapSeconds);
  }

  @Override
  public void accept(RtcmFrame original) {
    MessageInfo info = MessageInfo.of(original.type());
    RtcmFrame frame = withPosition(withId(original, info), info);
    long now = clock.next(frame);
    if (edits.addedTypes().contains(1013)) {
      date.note(frame);
    }
    boolean isObservation = frame.rawEpochTime().isPresent();
    if (frame.stationId().isEmpty()
        || !(isObservation || info.describesStation() || frame.type() == 1013)) {
      next.accept(frame);
      return;
    }
    StationSupplement station =
        stations.computeIfAbsent(
            frame.stationId().getAsInt(),
            id -> new StationSupplement(id, edits, date, leapSeconds));
    if (!isObservation) {
      station.sentItself(frame.type(), now);
      next.accept(withDetails(frame, station));
      return;
    }
    if (station.lastEpochNeverEnded(frame)) {
      add(station.due(now));
    }
    boolean ends = frame.endsEpoch();
    next.accept(frame);
    if (ends) {
      add(station.due(now));
    }
  }

  private RtcmFrame withId(RtcmFrame frame, MessageInfo info) {
    Integer id = edits.id();
    if (id == null) {
      return frame;
    }
    replacedId = frame.rawEpochTime().isPresent() ? frame.stationId().orElseThrow() : replacedId;
    // A network's messages name their master, which may be another station than this.
    boolean namesMaster = info.masterStationId().exists();
    FieldPlace place = namesMaster ? info.masterStationId() : info.stationId();
    long sent = place.read(frame, id);
    return sent == id || (namesMaster && sent != replacedId)
        ? frame
        : FrameEdits.with(frame, place, id);
  }

  private RtcmFrame withPosition(RtcmFrame frame, MessageInfo info) {
    Vector place = edits.position();
    if (place == null
        || info.kind() != MessageKind.STATION_POSITION
        || !info.ecefZ().isWithin(frame.payloadSize())) {
      return frame;
    }
    return FrameEdits.edited(
        frame,
        bits -> {
          setCoordinate(bits, info.ecefX(), place.x());
          setCoordinate(bits, info.ecefY(), place.y());
          setCoordinate(bits, info.ecefZ(), place.z());
        });
  }

  private static void setCoordinate(BitView bits, FieldPlace field, double metres) {
    bits.setSignedBits(field.bit(), Math.round(metres * 1e4), field.width());
  }

  private RtcmFrame withDetails(RtcmFrame frame, StationSupplement station) {
    if (edits.addedTypes().isEmpty() || frame.payloadSize() > MAX_EQUIPMENT_BYTES) {
      return frame;
    }
    RtcmMessage sent = RtcmMessage.decode(frame.payload());
    RtcmMessage wanted = sent;
    if (sent instanceof StationPosition position) {
      wanted = station.learn(position);
    } else if (sent instanceof StationEquipment equipment) {
      wanted = station.learn(equipment);
    }
    return wanted.equals(sent) ? frame : FrameEdits.rewritten(frame, wanted::encode);
  }

  private void add(List<RtcmMessage> messages) {
    messages.forEach(message -> next.accept(FrameEdits.frameOf(message)));
  }
}
