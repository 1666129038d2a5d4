package dev.bitcast.layout.runtime;

import dev.bitcast.bits.BitOrder;
import dev.bitcast.layout.Message;
import dev.bitcast.layout.ValueVisitor;
import dev.bitcast.layout.WireField;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A generated message. It is immutable and holds no buffer, so any thread may use it. */
public abstract class LaidOutMessage extends Struct implements Message {
  final BitOrder order;
  final Tail tail;

  /** Takes the order of its bits, and what follows its last field. */
  protected LaidOutMessage(BitOrder order, Tail tail) {
    this.order = order;
    this.tail = tail;
  }

  /** Writes the fields of its layout. */
  protected abstract void write(FieldWriter out);

  @Override
  public final void encode(ByteBuf out) {
    encode(out, null);
  }

  final void encode(ByteBuf out, @Nullable Draft draft) {
    FieldWriter fields = new FieldWriter(out, order, null, draft);
    write(fields);
    fields.finish(tail);
  }

  @Override
  public final void accept(ValueVisitor visitor) {
    visitAll(visitor);
  }

  @Override
  final void visitAll(ValueVisitor visitor) {
    visit(visitor);
    tail.visit(visitor);
  }

  @Override
  public final List<WireField> fields() {
    List<WireField> fields = new ArrayList<>();
    ByteBuf scratch = Unpooled.buffer();
    write(new FieldWriter(scratch, order, fields, null));
    scratch.release();
    return Collections.unmodifiableList(fields);
  }

  /** Leaves out the properties that follow from the keys, so that a key can be changed. */
  protected final <B extends StructBuilder> B copyInto(B builder, String... derived) {
    Map<String, @Nullable Object> values = ((StructBuilder) builder).values;
    values.putAll(toValues());
    List.of(derived).forEach(values::remove);
    return builder;
  }
}
