package dev.bitcast.cli.decode;

import dev.bitcast.cli.shared.json.JsonLines;
import dev.bitcast.layout.Message;
import dev.bitcast.layout.WireField;
import dev.bitcast.rtcm.MalformedMessage;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.UnknownMessage;

/** The line that {@code decode --format fields} prints for a frame. */
final class FieldsFormat {
  private FieldsFormat() {}

  static void write(RtcmFrame frame, RtcmMessage message, JsonLines out) {
    out.integer("offset", frame.offset());
    out.integer("length", frame.payloadSize());
    out.any("type", message.type() == Message.NO_TYPE ? null : message.type());
    if (message instanceof MalformedMessage malformed) {
      out.text("status", "malformed");
      out.text("field", malformed.field());
      out.integer("bit", malformed.bit());
      out.text("reason", malformed.reason());
    } else {
      out.text("status", message instanceof UnknownMessage ? "unknown" : "ok");
    }
    out.startList("fields");
    message.fields().forEach(field -> write(field, out));
    out.endList();
  }

  private static void write(WireField field, JsonLines out) {
    out.startRow();
    out.text("id", field.id());
    out.text("name", field.name());
    out.integer("bit", field.bit());
    out.integer("width", field.width());
    if (field.raw() != null) {
      out.any("raw", field.raw());
    }
    out.any("value", field.value());
    if (!field.unit().isEmpty()) {
      out.text("unit", field.unit());
    }
    out.endRow();
  }
}
