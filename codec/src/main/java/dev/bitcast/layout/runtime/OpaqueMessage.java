package dev.bitcast.layout.runtime;

import dev.bitcast.layout.Message;
import dev.bitcast.layout.ValueVisitor;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.util.List;

/** A message that is kept as its bytes. */
public abstract class OpaqueMessage extends Struct implements Message {
  /** The keys that describe a malformed payload; encoding has no use for them. */
  static final List<String> DETAILS = List.of("field", "bit", "reason");

  private final int type;
  private final byte[] payload;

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

  protected void visitDetails(ValueVisitor visitor) {}
}
