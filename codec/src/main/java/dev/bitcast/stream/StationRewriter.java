package dev.bitcast.stream;

import dev.bitcast.gnss.internal.StreamClock;
import dev.bitcast.internal.RecentMap;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.StationEquipment;
import dev.bitcast.rtcm.StationPosition;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Replaces a station's id, position and equipment, and adds what is missing between its epochs. */
final class StationRewriter extends ChannelInboundHandlerAdapter {
  private static final int MAX_STATIONS = 64;
  private static final int POSITION_BITS = 152;

  /** Far above what the standard allows, and small enough that two such messages fit in one. */
  private static final int MAX_EQUIPMENT_BYTES = 400;

  private final StationEdits edits;
  private final Map<Integer, StationSupplement> stations = new RecentMap<>(MAX_STATIONS);
  private @Nullable StreamClock clock;
  private int replacedId = -1;

  StationRewriter(StationEdits edits) {
    this.edits = edits;
  }

  @Override
  public void channelRead(ChannelHandlerContext ctx, Object message) {
    if (!(message instanceof RtcmFrame original)) {
      ctx.fireChannelRead(message);
      return;
    }
    RtcmFrame frame = withPosition(ctx, withId(ctx, original));
    if (clock == null) {
      clock = StreamClock.forIntervals(ctx.executor().ticker()::nanoTime);
    }
    long now = clock.next(frame);
    boolean isObservation = frame.rawEpochTime().isPresent();
    if (frame.stationId().isEmpty()
        || !(isObservation || MessageKinds.describesStation(frame.type()))) {
      ctx.fireChannelRead(frame);
      return;
    }
    StationSupplement station =
        stations.computeIfAbsent(
            frame.stationId().getAsInt(), id -> new StationSupplement(id, edits));
    if (!isObservation) {
      station.sentItself(frame.type(), now);
      ctx.fireChannelRead(withEquipment(ctx, frame, station));
      return;
    }
    if (station.lastEpochNeverEnded(frame)) {
      add(ctx, station.due(now));
    }
    boolean ends = frame.endsEpoch();
    ctx.fireChannelRead(frame);
    if (ends) {
      add(ctx, station.due(now));
    }
  }

  private RtcmFrame withId(ChannelHandlerContext ctx, RtcmFrame frame) {
    Integer id = edits.id();
    if (id == null) {
      return frame;
    }
    replacedId = frame.rawEpochTime().isPresent() ? frame.stationId().orElseThrow() : replacedId;
    int offset = idOffset(frame);
    return offset < 0 || !Payloads.has(frame, offset, 12) || Payloads.field(frame, offset, 12) == id
        ? frame
        : Payloads.edited(ctx.alloc(), frame, bits -> bits.setBits(offset, id, 12));
  }

  private int idOffset(RtcmFrame frame) {
    return switch (frame.type()) {
      case 1030, 1303, 1304, 1305 -> 32;
      case 1031 -> 29;
      case 1014 -> ifMaster(frame, 29);
      case 1015, 1016, 1017 -> ifMaster(frame, 48);
      case 1037, 1038, 1039 -> ifMaster(frame, 45);
      default -> frame.stationId().isPresent() ? 12 : -1;
    };
  }

  /** A network's messages name their master, which may be another station than this. */
  private int ifMaster(RtcmFrame frame, int offset) {
    return Payloads.field(frame, offset, 12) == replacedId ? offset : -1;
  }

  private RtcmFrame withPosition(ChannelHandlerContext ctx, RtcmFrame frame) {
    StationEdits.Ecef place = edits.position();
    boolean isPosition = frame.type() == 1005 || frame.type() == 1006;
    if (place == null || !isPosition || !Payloads.has(frame, 0, POSITION_BITS)) {
      return frame;
    }
    return Payloads.edited(
        ctx.alloc(),
        frame,
        bits -> {
          bits.setSignedBits(34, Math.round(place.x() * 1e4), 38);
          bits.setSignedBits(74, Math.round(place.y() * 1e4), 38);
          bits.setSignedBits(114, Math.round(place.z() * 1e4), 38);
        });
  }

  private RtcmFrame withEquipment(
      ChannelHandlerContext ctx, RtcmFrame frame, StationSupplement station) {
    if (edits.addedTypes().isEmpty() || frame.payloadSize() > MAX_EQUIPMENT_BYTES) {
      return frame;
    }
    RtcmMessage message = RtcmMessage.decode(frame.payload());
    if (message instanceof StationPosition position) {
      station.standsAt(position);
    }
    if (!(message instanceof StationEquipment sent)) {
      return frame;
    }
    StationEquipment wanted = station.learn(sent);
    return wanted.equals(sent) ? frame : Payloads.rewritten(ctx.alloc(), frame, wanted::encode);
  }

  private static void add(ChannelHandlerContext ctx, List<RtcmMessage> messages) {
    for (RtcmMessage message : messages) {
      ByteBuf payload = ctx.alloc().buffer();
      try {
        message.encode(payload);
        ctx.fireChannelRead(RtcmFrame.of(ctx.alloc(), payload));
      } finally {
        payload.release();
      }
    }
  }
}
