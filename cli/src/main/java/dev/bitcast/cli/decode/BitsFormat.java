package dev.bitcast.cli.decode;

import dev.bitcast.bits.BitOrder;
import dev.bitcast.bits.BitView;
import dev.bitcast.cli.decode.Decoded.Fault;
import dev.bitcast.layout.Message;
import dev.bitcast.layout.WireField;
import dev.bitcast.layout.runtime.FieldListing;
import dev.bitcast.text.Printable;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.Optional;
import java.util.function.Function;

/** What {@code decode --format bits} prints for a frame: its bits beside each field, for people. */
final class BitsFormat {
  private static final int ROW_BITS = 40;
  private static final int BITS_COLUMN = ROW_BITS + ROW_BITS / Byte.SIZE;
  private static final int MAX_ROWS = 8;
  private static final int HEX_ROW_BYTES = 32;
  private static final int MAX_VALUE_LENGTH = 80;
  private static final int MAX_NAME_COLUMN = 32;

  private final StringBuilder text = new StringBuilder();
  private final BitView bits;
  private final boolean isLsbFirst;
  private final int nameColumn;

  private BitsFormat(ByteBuf payload, FieldListing listing) {
    bits = BitView.of(payload, listing.order());
    isLsbFirst = listing.order() == BitOrder.LSB_FIRST;
    int longest =
        listing.fields().stream().mapToInt(field -> title(field).length()).max().orElse(0);
    nameColumn = Math.min(MAX_NAME_COLUMN, Math.max(longest, "field".length()));
  }

  static String of(Decoded decoded, Function<ByteBuf, ? extends Message> decoder) {
    Optional<Fault> fault = decoded.fault();
    FieldListing listing =
        fault
            .map(found -> FieldListing.before(found.bit(), decoded.payload(), decoder))
            .orElseGet(() -> FieldListing.of(decoded.message()));
    BitsFormat view = new BitsFormat(decoded.payload(), listing);
    view.heading(decoded);
    long end = 0;
    for (WireField field : listing.fields()) {
      view.rows(field.bit(), field.width(), title(field), value(field));
      end = field.bit() + field.width();
    }
    if (fault.isPresent()) {
      view.fault(end, fault.get());
    } else if (end < view.bits.length()) {
      String what = decoded.status().equals("ok") ? "(after the last field)" : "(no layout)";
      view.rows(end, view.bits.length() - end, what, "");
    }
    return view.text.append('\n').toString();
  }

  private void heading(Decoded decoded) {
    Message message = decoded.message();
    String type = message.type() == Message.NO_TYPE ? "No type" : "Type " + message.type();
    String status = decoded.status();
    String name = status.equals("ok") ? message.getClass().getSimpleName() : status;
    int size = decoded.frame().readableBytes();
    line(type + ", " + name + ": " + size + " bytes at offset " + decoded.offset());
    int shown = Math.min(size, MAX_ROWS * HEX_ROW_BYTES);
    byte[] bytes = ByteBufUtil.getBytes(decoded.frame(), decoded.frame().readerIndex(), shown);
    for (int at = 0; at < shown; at += HEX_ROW_BYTES) {
      line(
          "  "
              + HexFormat.ofDelimiter(" ")
                  .formatHex(bytes, at, Math.min(shown, at + HEX_ROW_BYTES)));
    }
    if (shown < size) {
      line("  ... " + (size - shown) + " more bytes");
    }
    row("bit", isLsbFirst ? "payload (the first bit on the right)" : "payload", "field", "value");
  }

  private void fault(long from, Fault fault) {
    long at = Math.min(fault.bit(), bits.length());
    if (from < at) {
      rows(from, at - from, "(not listed)", "");
    }
    long first = Math.min(ROW_BITS, bits.length() - at);
    String shown = first == 0 ? "(the end)" : digits(at, (int) first);
    row(Long.toString(at), shown, fault.field(), "");
    String mark = isLsbFirst && first > 0 ? " ".repeat(shown.length() - 1) + "^ " : "^ ";
    row("", mark + fault.field() + ": " + fault.reason(), "", "");
    if (at + first < bits.length()) {
      rows(at + first, bits.length() - at - first, "(not read)", "");
    }
  }

  private void rows(long start, long width, String name, String value) {
    row(Long.toString(start), digits(start, (int) Math.min(width, ROW_BITS)), name, value);
    for (long done = ROW_BITS; done < width; done += ROW_BITS) {
      if (done == MAX_ROWS * ROW_BITS) {
        row("", "... " + (width - done) + " more bits", "", "");
        return;
      }
      row("", digits(start + done, (int) Math.min(width - done, ROW_BITS)), "", "");
    }
  }

  /** Writes bits so that they read as a number, with a space where a byte ends. */
  private String digits(long start, int width) {
    StringBuilder digits = new StringBuilder();
    for (long bit = start; bit < start + width; bit++) {
      digits.append(bit > start && bit % Byte.SIZE == 0 ? " " : "").append(bits.getBits(bit, 1));
    }
    return (isLsbFirst ? digits.reverse() : digits).toString();
  }

  private void row(String bit, String digits, String name, String value) {
    line(
        " ".repeat(Math.max(0, 6 - bit.length()))
            + bit
            + "  "
            + padded(digits, BITS_COLUMN)
            + padded(name, nameColumn)
            + value);
  }

  private static String padded(String cell, int width) {
    return cell + " ".repeat(Math.max(0, width - cell.length()) + 2);
  }

  private void line(String line) {
    text.append(Printable.line(line.stripTrailing())).append('\n');
  }

  private static String title(WireField field) {
    // Without ids of its own, a layout lists reserved2 under the id "reserved".
    boolean repeats = field.name().replaceFirst("\\d+$", "").equals(field.id());
    return repeats || field.id().equals(field.name())
        ? field.name()
        : field.id() + " " + field.name();
  }

  private static String value(WireField field) {
    Object value = field.value();
    String shown;
    if (value == null) {
      shown = "invalid";
    } else if (value instanceof Double number
        && Math.abs(number) >= 1e-6
        && Math.abs(number) < 1e15) {
      shown = BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    } else {
      shown =
          value instanceof String && field.raw() == null ? "\"" + value + "\"" : value.toString();
    }
    if (shown.length() > MAX_VALUE_LENGTH) {
      return shown.substring(0, MAX_VALUE_LENGTH) + "...";
    }
    boolean isNumber = value == null || value instanceof Number || value instanceof String;
    boolean showsRaw = field.raw() != null && isNumber && !shown.equals(field.raw().toString());
    return shown
        + (value == null || field.unit().isEmpty() ? "" : " " + field.unit())
        + (showsRaw ? " (raw " + field.raw() + ")" : "");
  }
}
