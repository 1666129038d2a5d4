package dev.bitcast.bits;

import static java.lang.Double.doubleToRawLongBits;
import static java.lang.Double.longBitsToDouble;
import static java.lang.Float.floatToRawIntBits;
import static java.lang.Float.intBitsToFloat;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;

/** One type at one width, with the model's reading of it and its four operations. */
record FieldType(
    String name,
    int width,
    Model model,
    Get get,
    Set set,
    ToLongFunction<BitReader> read,
    Write write) {
  interface Model {
    long at(Reference reference, long offset);
  }

  interface Get {
    long at(BitView view, long offset);
  }

  interface Set {
    void at(BitView view, long offset, long value);
  }

  interface Write {
    void to(BitWriter out, long value);
  }

  static List<FieldType> all() {
    List<FieldType> types = new ArrayList<>(javaTypes());
    for (int width = 0; width <= 64; width++) {
      types.addAll(integers(width));
    }
    for (ByteOrder bytes : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
      types.addAll(floats(bytes));
      for (int width = 0; width <= 64; width += 8) {
        types.addAll(integers(width, bytes));
      }
    }
    return types;
  }

  /** Returns the bits that hold what this type reads at an offset: the same but for minus zero. */
  long bitsAt(Reference reference, long offset) {
    return model.at(reference, offset) == 0 ? 0 : reference.get(offset, width);
  }

  private static Model signed(int width) {
    return (r, at) -> Reference.signed(r.get(at, width), width);
  }

  private static List<FieldType> integers(int w) {
    return List.of(
        new FieldType(
            "unsigned",
            w,
            (r, at) -> r.get(at, w),
            (v, at) -> v.getBits(at, w),
            (v, at, x) -> v.setBits(at, x, w),
            in -> in.readBits(w),
            (out, x) -> out.writeBits(x, w)),
        new FieldType(
            "signed",
            w,
            signed(w),
            (v, at) -> v.getSignedBits(at, w),
            (v, at, x) -> v.setSignedBits(at, x, w),
            in -> in.readSignedBits(w),
            (out, x) -> out.writeSignedBits(x, w)),
        new FieldType(
            "sign-magnitude",
            w,
            (r, at) -> Reference.signMagnitude(r.get(at, w), w),
            (v, at) -> v.getSignMagnitude(at, w),
            (v, at, x) -> v.setSignMagnitude(at, x, w),
            in -> in.readSignMagnitude(w),
            (out, x) -> out.writeSignMagnitude(x, w)));
  }

  private static List<FieldType> integers(int w, ByteOrder o) {
    return List.of(
        new FieldType(
            "unsigned " + o,
            w,
            (r, at) -> r.get(at, w, o),
            (v, at) -> v.getBits(at, w, o),
            (v, at, x) -> v.setBits(at, x, w, o),
            in -> in.readBits(w, o),
            (out, x) -> out.writeBits(x, w, o)),
        new FieldType(
            "signed " + o,
            w,
            (r, at) -> Reference.signed(r.get(at, w, o), w),
            (v, at) -> v.getSignedBits(at, w, o),
            (v, at, x) -> v.setSignedBits(at, x, w, o),
            in -> in.readSignedBits(w, o),
            (out, x) -> out.writeSignedBits(x, w, o)));
  }

  private static List<FieldType> floats(ByteOrder o) {
    return List.of(
        new FieldType(
            "float " + o,
            32,
            (r, at) -> (int) r.get(at, 32, o),
            (v, at) -> floatToRawIntBits(v.getFloat(at, o)),
            (v, at, x) -> v.setFloat(at, intBitsToFloat((int) x), o),
            in -> floatToRawIntBits(in.readFloat(o)),
            (out, x) -> out.writeFloat(intBitsToFloat((int) x), o)),
        new FieldType(
            "double " + o,
            64,
            (r, at) -> r.get(at, 64, o),
            (v, at) -> doubleToRawLongBits(v.getDouble(at, o)),
            (v, at, x) -> v.setDouble(at, longBitsToDouble(x), o),
            in -> doubleToRawLongBits(in.readDouble(o)),
            (out, x) -> out.writeDouble(longBitsToDouble(x), o)));
  }

  private static List<FieldType> javaTypes() {
    return List.of(
        new FieldType(
            "boolean",
            1,
            (r, at) -> r.get(at, 1),
            (v, at) -> v.getBoolean(at) ? 1 : 0,
            (v, at, x) -> v.setBoolean(at, x == 1),
            in -> in.readBoolean() ? 1 : 0,
            (out, x) -> out.writeBoolean(x == 1)),
        new FieldType(
            "byte",
            8,
            signed(8),
            BitView::getByte,
            (v, at, x) -> v.setByte(at, (byte) x),
            BitReader::readByte,
            (out, x) -> out.writeByte((byte) x)),
        new FieldType(
            "short",
            16,
            signed(16),
            BitView::getShort,
            (v, at, x) -> v.setShort(at, (short) x),
            BitReader::readShort,
            (out, x) -> out.writeShort((short) x)),
        new FieldType(
            "int",
            32,
            signed(32),
            BitView::getInt,
            (v, at, x) -> v.setInt(at, (int) x),
            BitReader::readInt,
            (out, x) -> out.writeInt((int) x)),
        new FieldType(
            "long",
            64,
            signed(64),
            BitView::getLong,
            BitView::setLong,
            BitReader::readLong,
            BitWriter::writeLong),
        new FieldType(
            "float",
            32,
            signed(32),
            (v, at) -> floatToRawIntBits(v.getFloat(at)),
            (v, at, x) -> v.setFloat(at, intBitsToFloat((int) x)),
            in -> floatToRawIntBits(in.readFloat()),
            (out, x) -> out.writeFloat(intBitsToFloat((int) x))),
        new FieldType(
            "double",
            64,
            signed(64),
            (v, at) -> doubleToRawLongBits(v.getDouble(at)),
            (v, at, x) -> v.setDouble(at, longBitsToDouble(x)),
            in -> doubleToRawLongBits(in.readDouble()),
            (out, x) -> out.writeDouble(longBitsToDouble(x))));
  }

  @Override
  public String toString() {
    return name + " of " + width + " bits";
  }
}
