package dev.bitcast.layout.runtime;

import dev.bitcast.bits.BitOrder;
import dev.bitcast.bits.BitReader;
import dev.bitcast.layout.FieldCoding;
import dev.bitcast.layout.Message;
import io.netty.buffer.ByteBuf;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Reads the fields of one payload, and throws where it contradicts its layout. */
public final class FieldReader {
  private final PackedBits bits;

  /** Whether the fields before a contradiction are wanted, so that it must be read past. */
  private final boolean isUnchecked;

  private long position;

  /** The end of the innermost region, or of the payload. */
  private long length;

  private @Nullable Deque<Long> outerEnds;
  private @Nullable IdentityHashMap<PayloadCheck, PayloadCheck.Places> checkPlaces;
  private @Nullable BitReader cursor;
  private long run;

  /** Reads a copy of the readable bytes, on one thread. The buffer stays the caller's, unmoved. */
  public FieldReader(ByteBuf payload, BitOrder order) {
    this(payload, payload.readerIndex(), payload.readableBytes(), order);
  }

  /** Does the same for a part of a buffer, which spares a slice. */
  public FieldReader(ByteBuf bytes, int index, int size, BitOrder order) {
    this(PackedBits.copyOf(bytes, index, size, order), 0, bytes instanceof FieldListing.Unchecked);
  }

  FieldReader(PackedBits bits, long position, boolean isUnchecked) {
    this.isUnchecked = isUnchecked;
    this.bits = bits;
    this.position = position;
    this.length = bits.length();
  }

  /** Returns a new reader of the same payload, for a message that has a bit order of its own. */
  public FieldReader inOrder(BitOrder order) {
    return new FieldReader(bits.inOrder(order), 0, isUnchecked);
  }

  /** Returns a key that was read with its bytes swapped. {@link Message#NO_TYPE} stays as it is. */
  public static int swapped(int key, int width) {
    return key < 0 ? key : Integer.reverseBytes(key) >>> -width;
  }

  /** Returns the message number, or {@link Message#NO_TYPE} if the payload is too short. */
  public int peekType(int bit, int width) {
    return bit + width > length ? Message.NO_TYPE : peek("type", bit, width);
  }

  /** Returns a key, before anything is read. */
  public int peek(String name, int bit, int width) {
    if (bit + width > length) {
      throw tooShort(name, bit, width);
    }
    return (int) bits.get(bit, width);
  }

  /** Moves past a field. */
  public void skip(Field field) {
    need(field.name(), field.width());
    position += field.width();
  }

  /** Reads a raw value. */
  public long read(Field field) {
    need(field.name(), field.width());
    return next(field);
  }

  private long next(Field field) {
    position += field.width();
    return bits.get(position - field.width(), field);
  }

  private long next(int width) {
    position += width;
    return width == 0 ? 0 : bits.get(position - width, width);
  }

  /** Reads several fields at once for {@link #cut}, or returns false if too few bits are left. */
  public boolean loadRun(int width) {
    if (width > length - position && !stretches(width)) {
      return false;
    }
    run = next(width);
    return true;
  }

  /** Returns a field of the last run, which has that many bits above it in a word. */
  public long cut(Field field, int above) {
    return field.coding() == Field.Coding.SIGNED
        ? run << above >> -field.width()
        : run << above >>> -field.width();
  }

  /** Blames the first field of a run that is cut off. */
  public MalformedException tooShortFor(Field... fields) {
    int first = 0;
    while (has(fields[first].width())) {
      position += fields[first++].width();
    }
    return tooShort(fields[first].name(), position, fields[first].width());
  }

  /** Reads raw values that fit an int. */
  public int[] readInts(Field field, long count) {
    int[] raws = new int[fitting(field.name(), count, field.width())];
    for (int i = 0; i < raws.length; i++) {
      raws[i] = (int) next(field);
    }
    return raws;
  }

  /** Reads raw values of any width. */
  public long[] readLongs(Field field, long count) {
    long[] raws = new long[fitting(field.name(), count, field.width())];
    for (int i = 0; i < raws.length; i++) {
      raws[i] = next(field);
    }
    return raws;
  }

  /** Reads code units, one to a char. */
  public String readText(TextField field, long count) {
    int width = field.coding().width;
    byte[] units = new byte[fitting(field.name(), count, width)];
    for (int i = 0; i < units.length; i++) {
      units[i] = (byte) next(width);
    }
    return new String(units, StandardCharsets.ISO_8859_1);
  }

  /** Reads a mask, with id 1 in the lowest bit. */
  public long readMask(Field field) {
    need(field.name(), field.width());
    return readMask(field.width());
  }

  /** Reads a mask that has a bit for each pair of ids in two others. */
  public long readCells(Field field, long firstAxis, long lastAxis) {
    int width = Masks.cellCount(firstAxis, lastAxis);
    if (width > Long.SIZE && isUnchecked) {
      return 0;
    }
    if (width > Long.SIZE) {
      throw MalformedException.tooManyCells(field.name(), position, width);
    }
    need(field.name(), width);
    return readMask(width);
  }

  private long readMask(int width) {
    return Masks.asSent(next(width), width, bits.order());
  }

  /** Moves past a column that must be there, and returns its first bit. */
  int skipColumn(Field field, int count) {
    long width = (long) count * field.width();
    need(field.name(), width);
    if (position + width > Integer.MAX_VALUE) {
      throw new MalformedException(field.name(), position, "is a column that ends past 256 MiB");
    }
    position += width;
    return (int) (position - width);
  }

  PackedBits bits() {
    return bits;
  }

  /** Checks that rows of plain numbers and of one size are there, and reads them when asked. */
  public <T> List<T> readRows(int count, Function<FieldReader, T> row) {
    if (count == 0) {
      return List.of();
    }
    long start = position;
    T unused = row.apply(this);
    long stride = position - start;
    if (stride * count > length - start && !stretches(stride * (count - 1))) {
      // The row that is cut off knows which field to blame.
      position = start + (length - start) / stride * stride;
      throw new AssertionError("read past the end: " + row.apply(this));
    }
    position = start + stride * count;
    return new PackedRows<>(bits, start, stride, count, row);
  }

  /** Runs what needs a whole {@link BitReader}, which most messages do without. */
  private <T> T withCursor(Function<BitReader, T> read) {
    if (cursor == null) {
      cursor = bits.view().reader();
    }
    T result = read.apply(cursor.seek(position));
    position = cursor.position();
    return result;
  }

  /** Checks a count. Each row takes a bit, so one that is too large soon meets the end. */
  public int rowCount(String name, long count) {
    if (count < 0) {
      throw MalformedException.negativeCount(name, position, count);
    }
    return (int) Math.min(count, Integer.MAX_VALUE);
  }

  /** Reads a raw value in a coding. */
  public long read(Field field, FieldCoding coding, long width) {
    return withCursor(in -> CodedFields.read(in, length, field, coding, width));
  }

  /** Reads raw values in a coding. Each takes a bit at least, which bounds their number. */
  public long[] readLongs(Field field, FieldCoding coding, long width, long count) {
    if (width == 0 && count > 0) {
      throw new MalformedException(field.name(), position, "is a list with a width of 0");
    }
    long[] raws = new long[fitting(field.name(), count, 1)];
    for (int i = 0; i < raws.length; i++) {
      raws[i] = read(field, coding, width);
    }
    return raws;
  }

  /** Reads raw values in a coding while that many bits are left. */
  public long[] readRest(Field field, FieldCoding coding, long width, int least) {
    LongStream.Builder raws = LongStream.builder();
    while (has(least)) {
      raws.add(readLongs(field, coding, width, 1)[0]);
    }
    return raws.build().toArray();
  }

  /** Reads code units up to one that ends them. */
  public String readTextUntil(TextField field, int end) {
    long start = position;
    StringBuilder units = new StringBuilder();
    while (has(field.coding().width)) {
      char unit = (char) next(field.coding().width);
      if (unit == end) {
        return units.toString();
      }
      units.append(unit);
    }
    throw new MalformedException(field.name(), start, "lacks the " + end + " that ends it");
  }

  /** Returns the bit that is read next. */
  public long position() {
    return position;
  }

  /** Returns the raw value that was read from a bit, or throws if the layout wants another. */
  public long require(Field field, long bit, long raw, long wanted) {
    if (raw != wanted && !isUnchecked) {
      throw MalformedException.notAsWanted(field.name(), bit, raw, wanted);
    }
    return raw;
  }

  /** Returns whether that many bits are left in the region. */
  public boolean has(int width) {
    return width <= length - position;
  }

  /** Returns how many values of a width are left in the region. */
  public long rest(int width) {
    return (length - position) / width;
  }

  /** Starts a region, past whose end nothing can be read. */
  public void open(Region region, long bytes) {
    if (bytes < 0
        || (bytes > rest(Byte.SIZE)
            && !(bytes <= Region.MAX_BYTES && stretches(Byte.SIZE * bytes)))) {
      throw MalformedException.regionTooLong(region.id(), position, bytes, rest(Byte.SIZE));
    }
    if (outerEnds == null) {
      outerEnds = new ArrayDeque<>();
    }
    outerEnds.push(length);
    length = position + Byte.SIZE * bytes;
  }

  /** Ends the innermost region, and returns what its fields left over. */
  public Tail close(Region region) {
    long left = length - position;
    length = Math.max(length, Objects.requireNonNull(outerEnds).pop());
    return left == 0 ? Tail.NONE : withCursor(in -> region.read(in, left));
  }

  /** Reads reserved bytes. */
  public Tail reserved(Region region, int bytes) {
    need(region.name(), (long) Byte.SIZE * bytes);
    return withCursor(in -> region.read(in, (long) Byte.SIZE * bytes));
  }

  /** Reads up to a multiple of that many bytes from the start of the payload. */
  public Tail align(Region region, int bytes) {
    long bits = Math.floorMod(-position, (long) Byte.SIZE * bytes);
    need(region.name(), bits);
    return withCursor(in -> region.read(in, bits));
  }

  /** Notes the position for a checksum. */
  public void mark(PayloadCheck check, PayloadCheck.Point point) {
    if (checkPlaces == null) {
      checkPlaces = new IdentityHashMap<>(4);
    }
    checkPlaces.put(
        check, checkPlaces.getOrDefault(check, PayloadCheck.Places.NONE).with(point, position));
  }

  /** Throws unless the checksum that was sent is right. */
  public void verify(PayloadCheck check, long sent) {
    PayloadCheck.Places at =
        Objects.requireNonNull(checkPlaces).getOrDefault(check, PayloadCheck.Places.NONE);
    long right = check.compute(bits.view(), at);
    if (sent != right && !isUnchecked) {
      throw MalformedException.wrongCheck(check.field().name(), at.field(), sent, right);
    }
  }

  /** Reads all that is left. */
  public Tail readTail() {
    int fill = Tail.fillWidth(position);
    if (position + fill == length && (fill == 0 || bits.get(position, fill) == 0)) {
      return Tail.NONE;
    }
    return withCursor(Tail::read);
  }

  /** Reads with the first variant that leaves nothing over but fill bits and zero bytes. */
  public <V, M extends LaidOutMessage> M readFitting(
      BiFunction<FieldReader, V, M> reader, List<V> variants) {
    return new RivalLayouts<>(this, reader, variants).fitting();
  }

  /**
   * Reads with the first variant. Only if that leaves more than zero bytes over, another that fits
   * is taken in its place, so a payload that is cut short never passes for one of those.
   */
  public <V, M extends LaidOutMessage> M readFittingOrFirst(
      BiFunction<FieldReader, V, M> reader, List<V> variants) {
    M first = reader.apply(this, variants.get(0));
    return first.tail.isPadding()
        ? first
        : new RivalLayouts<>(this, reader, variants).find().orElse(first);
  }

  FieldReader rewound() {
    position = 0;
    length = bits.length();
    outerEnds = null;
    return this;
  }

  private int fitting(String name, long count, int width) {
    int size = rowCount(name, count);
    need(name, (long) size * width);
    return size;
  }

  private void need(String name, long bits) {
    if (bits > length - position && !stretches(bits)) {
      throw tooShort(name, position, bits);
    }
  }

  /**
   * Lets a field run over the end of its region, if that is wanted and the payload has the bits.
   */
  private boolean stretches(long width) {
    if (!isUnchecked || width > bits.length() - position) {
      return false;
    }
    length = position + width;
    return true;
  }

  private MalformedException tooShort(String name, long bit, long bits) {
    return MalformedException.tooShort(name, bit, bits, length - bit);
  }
}
