package dev.bitcast.cli.decode;

import dev.bitcast.cli.shared.json.JsonLines;
import dev.bitcast.layout.Message;
import dev.bitcast.layout.WireField;

/** The line that {@code decode --format fields} prints for a frame. */
final class FieldsFormat {
  private FieldsFormat() {}

  static void write(Decoded decoded, JsonLines out) {
    Message message = decoded.message();
    out.integer("offset", decoded.offset());
    out.integer("length", decoded.payload().readableBytes());
    out.any("type", message.type() == Message.NO_TYPE ? null : message.type());
    out.text("status", decoded.status());
    decoded
        .fault()
        .ifPresent(
            fault -> {
              out.text("field", fault.field());
              out.integer("bit", fault.bit());
              out.text("reason", fault.reason());
            });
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
