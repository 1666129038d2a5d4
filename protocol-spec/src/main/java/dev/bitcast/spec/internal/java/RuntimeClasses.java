package dev.bitcast.spec.internal.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;

/**
 * The classes of the codec that generated code calls. The generator itself does not link to them.
 */
final class RuntimeClasses {
  static final ClassName BYTE_BUF = ClassName.get("io.netty.buffer", "ByteBuf");
  static final ClassName BIT_ORDER = ClassName.get("dev.bitcast.bits", "BitOrder");
  static final ClassName FRAME_FORMAT = ClassName.get("dev.bitcast.frame", "FrameFormat");
  static final ClassName MESSAGE = ClassName.get("dev.bitcast.layout", "Message");
  static final ClassName VISITOR = MESSAGE.peerClass("ValueVisitor");
  static final ClassName FIELD = ClassName.get("dev.bitcast.layout.runtime", "Field");
  static final ClassName TEXT_FIELD = FIELD.peerClass("TextField");
  static final ClassName TEXT_CODING = FIELD.peerClass("TextCoding");
  static final ClassName READER = FIELD.peerClass("FieldReader");
  static final ClassName WRITER = FIELD.peerClass("FieldWriter");
  static final ClassName VALUES = FIELD.peerClass("Values");
  static final ClassName VARIANT_CHOICE = FIELD.peerClass("VariantChoice");
  static final ClassName CONVERSIONS = FIELD.peerClass("Conversions");
  static final ClassName FIELD_CODING = MESSAGE.peerClass("FieldCoding");
  static final ClassName BUILT_IN_CODING = FIELD.peerClass("BuiltInCoding");
  static final ClassName NAMED_VALUE = FIELD.peerClass("NamedValue");
  static final ClassName REGION = FIELD.peerClass("Region");
  static final ClassName PAYLOAD_CHECK = FIELD.peerClass("PayloadCheck");
  static final ClassName DRAFT = FIELD.peerClass("Draft");
  static final ClassName MASKS = FIELD.peerClass("Masks");
  static final ClassName TAIL = FIELD.peerClass("Tail");
  static final ClassName STRUCT = FIELD.peerClass("Struct");
  static final ClassName STRUCT_BUILDER = FIELD.peerClass("StructBuilder");
  static final ClassName COLUMN_LIST = FIELD.peerClass("ColumnList");
  static final ClassName PACKED_COLUMNS = FIELD.peerClass("PackedColumns");
  static final ClassName GIVEN_ROWS = FIELD.peerClass("GivenRows");
  static final ClassName LAID_OUT_MESSAGE = FIELD.peerClass("LaidOutMessage");
  static final ClassName OPAQUE_MESSAGE = FIELD.peerClass("OpaqueMessage");
  static final ClassName MESSAGE_DECODER = FIELD.peerClass("MessageDecoder");
  static final ClassName MESSAGE_ENCODER = FIELD.peerClass("MessageEncoder");
  static final ClassName MALFORMED = FIELD.peerClass("MalformedException");

  private RuntimeClasses() {}

  static CodeBlock bitOrder(boolean isLsbFirst) {
    return CodeBlock.of("$T.$L", BIT_ORDER, isLsbFirst ? "LSB_FIRST" : "MSB_FIRST");
  }
}
