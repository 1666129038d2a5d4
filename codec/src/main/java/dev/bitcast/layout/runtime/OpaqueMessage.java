package dev.bitcast.layout.runtime;

import dev.bitcast.layout.Message;
import dev.bitcast.layout.ValueVisitor;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.util.List;

/** A message that is kept as its bytes. It is immutable, for any thread. */
public abstract class OpaqueMessage extends Struct implements Message {
  /** The keys that describe a malformed payload; encoding has no use for them. */
  static final List<String> DETAILS = List.of("field", "bit", "reason");

  /** The field that is blamed in a payload which is itself a frame. */
  static final String WHOLE_FRAME = "frame";

  private final int type;
  private final byte[] payload;

  /** Copies the readable bytes of a buffer, which stays the caller's. */
  protected OpaqueMessage(int type, ByteBuf payload) {
    this.type = type;
    this.payload = ByteBufUtil.getBytes(payload);
  }

  @Override
  public final int type() {
    return type;
  }

  /** Returns a copy of the payload. */
  public final byte[] payload() {
    return payload.clone();
  }

  @Override
  public final void encode(ByteBuf out) {
    out.writeBytes(payload);
  }

  @Override
  public final void accept(ValueVisitor visitor) {
    visit(visitor);
  }

  @Override
  protected final void visit(ValueVisitor visitor) {
    Message.super.accept(visitor);
    visitDetails(visitor);
  }

  /** Shows what is known beside the number and the bytes. */
  protected void visitDetails(ValueVisitor visitor) {}
}
