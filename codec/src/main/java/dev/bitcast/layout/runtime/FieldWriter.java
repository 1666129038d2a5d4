package dev.bitcast.layout.runtime;

import dev.bitcast.bits.BitOrder;
import dev.bitcast.bits.BitWriter;
import dev.bitcast.layout.WireField;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the fields of one payload, and on request lists them, so the list cannot differ. */
public final class FieldWriter implements ColumnSink {
  /** Two fields up to this wide are still one store of the writer. */
  private static final int PAIR_WIDTH = 28;

  private final BitWriter out;
  private final @Nullable List<WireField> written;

  FieldWriter(BitWriter out, @Nullable List<WireField> written) {
    this.out = out;
    this.written = written;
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
    int width = field.width();
    long mask = -1L >>> -width;
    int done = 0;
    if (written == null && out.order() == BitOrder.MSB_FIRST && width <= PAIR_WIDTH) {
      for (; done < raws.length - 1; done += 2) {
        out.writeBits(((raws[done] & mask) << width) | (raws[done + 1] & mask), 2 * width);
      }
    }
    for (; done < raws.length; done++) {
      write(field, raws[done]);
    }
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
}
