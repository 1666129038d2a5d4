package dev.bitcast.layout.runtime;

import dev.bitcast.bits.BitOrder;
import dev.bitcast.bits.BitWriter;
import dev.bitcast.layout.FieldCoding;
import dev.bitcast.layout.WireField;
import io.netty.buffer.ByteBuf;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes the fields of one payload, and on request lists them, so the list cannot differ. */
public final class FieldWriter implements ColumnSink {
  private final ByteBuf buffer;
  private final BitWriter out;
  private final @Nullable List<WireField> written;

  private final @Nullable Draft draft;

  /** Where each open region starts, the innermost first. */
  private @Nullable Deque<Long> regionStarts;

  FieldWriter(
      ByteBuf buffer, BitOrder order, @Nullable List<WireField> written, @Nullable Draft draft) {
    this.buffer = buffer;
    this.draft = draft;
    this.out = BitWriter.to(buffer, order);
    this.written = written;
  }

  /** Writes what follows the last field, and hands the buffer all that is held back. */
  void finish(Tail tail) {
    tail.write(out);
    out.flush();
  }

  /** Writes a raw value. */
  public void write(Field field, long raw) {
    if (written != null) {
      written.add(field.describe(out.position(), raw));
    }
    out.writeBits(raw & (-1L >>> (Long.SIZE - field.width())), field.width());
  }

  @Override
  public void write(Field field, int[] raws) {
    for (int raw : raws) {
      write(field, raw);
    }
  }

  /** Copies packed columns whole, unless their fields are to be listed or their order differs. */
  boolean copy(PackedBits bits, long from, long to) {
    boolean copies = written == null && bits.order() == out.order();
    if (copies) {
      bits.copyTo(out, buffer, from, to);
    }
    return copies;
  }

  @Override
  public void write(Field field, long[] raws) {
    for (long raw : raws) {
      write(field, raw);
    }
  }

  /** Writes code units, one from each char. */
  public void write(TextField field, String units) {
    int width = field.coding().width;
    if (written != null) {
      written.add(
          new WireField(
              field.id(),
              field.name(),
              out.position(),
              units.length() * width,
              null,
              field.text(units),
              ""));
    }
    for (int i = 0; i < units.length(); i++) {
      out.writeBits(units.charAt(i), width);
    }
  }

  /** Writes a mask that has id 1 in its lowest bit. */
  public void writeMask(Field field, long mask) {
    writeMask(field, mask, field.width());
  }

  private void writeMask(Field field, long mask, int width) {
    long bits = Masks.asSent(mask, width, out.order());
    if (written != null) {
      written.add(
          new WireField(
              field.id(),
              field.name(),
              out.position(),
              width,
              ValueTree.asUnsigned(bits),
              Masks.ids(mask),
              ""));
    }
    out.writeBits(bits, width);
  }

  /** Writes a mask that has a bit for each pair of ids in two others. */
  public void writeCells(Field field, long cells, long firstAxis, long lastAxis) {
    writeMask(field, cells, Masks.cellCount(firstAxis, lastAxis));
  }

  /** Writes a raw value in a coding. */
  public void write(Field field, FieldCoding coding, long width, long raw) {
    long start = out.position();
    try {
      if (width < 0 || width > field.width()) {
        throw new IllegalArgumentException(
            "its width would be " + width + ", and " + field.width() + " is the limit");
      }
      coding.write(out, raw, (int) width);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(field.name() + ": " + e.getMessage(), e);
    }
    if (written != null) {
      written.add(field.describe(start, (int) (out.position() - start), raw));
    }
  }

  /** Writes raw values in a coding. */
  public void write(Field field, FieldCoding coding, long width, long[] raws) {
    for (long raw : raws) {
      write(field, coding, width, raw);
    }
  }

  /** Lists the last field by its name, if it has one. */
  public void name(NamedValue named) {
    if (written != null && named.value().isPresent()) {
      WireField last = written.remove(written.size() - 1);
      written.add(
          new WireField(
              last.id(),
              last.name(),
              last.bit(),
              last.width(),
              last.raw(),
              named.name(),
              last.unit()));
    }
  }

  /** Writes code units, and the one that ends them. */
  public void write(TextField field, String units, int end) {
    long start = out.position();
    (units + (char) end).chars().forEach(unit -> out.writeBits(unit, field.coding().width));
    list(field.id(), field.name(), start, field.text(units));
  }

  /** Starts a region. */
  public void open() {
    if (regionStarts == null) {
      regionStarts = new ArrayDeque<>();
    }
    regionStarts.push(out.position());
  }

  /** Fills the innermost region up to a given size. */
  public void close(Region region, Tail leftover, long bytes) {
    long start = Objects.requireNonNull(regionStarts).pop();
    long needed = contentBytes(start, leftover);
    if (needed > bytes || bytes > Region.MAX_BYTES) {
      throw new IllegalArgumentException(
          region.id()
              + ": gives a size of "
              + bytes
              + " bytes, but "
              + (needed > bytes ? needed + " are needed" : "16 MiB is the limit"));
    }
    fill(region, leftover, start + Byte.SIZE * bytes - out.position());
  }

  /** Ends the innermost region, whose size follows its content and may be sent in a field. */
  public void close(Region region, Tail leftover, @Nullable Field size) {
    long start = Objects.requireNonNull(regionStarts).pop();
    long bytes = region.sizeFor(contentBytes(start, leftover));
    fill(region, leftover, start + Byte.SIZE * bytes - out.position());
    if (draft != null && size != null) {
      draft.size(size, (bytes - region.base()) / region.step(), bytes);
    }
  }

  /** Writes reserved bytes. */
  public void reserved(Region region, Tail leftover, int bytes) {
    open();
    close(region, leftover, bytes);
  }

  /** Fills up to a multiple of that many bytes from the start of the payload. */
  public void align(Region region, Tail leftover, int bytes) {
    fill(region, leftover, Math.floorMod(-out.position(), (long) Byte.SIZE * bytes));
  }

  /** Says that the next field is a size or a checksum. */
  public void expect(Field field) {
    if (draft != null) {
      draft.expect(field);
    }
  }

  /** Notes the position for a checksum. */
  public void mark(PayloadCheck check, PayloadCheck.Point point) {
    if (draft != null) {
      draft.mark(check, point, out.position());
    }
  }

  /** Says that all points of a checksum have been passed. */
  public void verify(PayloadCheck check) {
    if (draft != null) {
      draft.verify(check);
    }
  }

  private long contentBytes(long start, Tail leftover) {
    return (out.position() - start + Byte.SIZE - 1) / Byte.SIZE
        + leftover.trailingBytes().length() / 2;
  }

  private void fill(Region region, Tail leftover, long bits) {
    long start = out.position();
    byte[] bytes = region.write(out, leftover, bits);
    if (written != null && bits > 0) {
      list(region.name(), region.name(), start, HexFormat.of().formatHex(bytes));
    }
  }

  private void list(String id, String name, long start, String value) {
    if (written != null) {
      written.add(new WireField(id, name, start, (int) (out.position() - start), null, value, ""));
    }
  }
}
