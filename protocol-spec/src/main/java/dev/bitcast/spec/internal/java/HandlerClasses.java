package dev.bitcast.spec.internal.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.bitcast.spec.internal.model.Protocol;
import java.util.List;
import javax.lang.model.element.Modifier;

/** Writes the Netty handlers of a protocol. Without framing they take and give bare payloads. */
record HandlerClasses(Protocol protocol) {
  private static final ClassName SHARABLE =
      ClassName.get("io.netty.channel", "ChannelHandler", "Sharable");
  private static final String SHARED = "It has no state, so channels may share one";

  List<TypeSpec> types() {
    return isFramed()
        ? List.of(frameDecoder(), messageDecoder(), encoder())
        : List.of(messageDecoder(), encoder());
  }

  private boolean isFramed() {
    return protocol.framing().isPresent();
  }

  private TypeSpec frameDecoder() {
    return handler("FrameDecoder", base("FrameDecoder"), CodeBlock.of("super(FORMAT)"))
        .addJavadoc(
            Javadoc.of(
                "Cuts a byte stream, or each datagram, into frames, which the next handler releases",
                "Each channel needs its own, which only its event loop calls"))
        .addField(
            FieldSpec.builder(
                    RuntimeClasses.FRAME_FORMAT,
                    "FORMAT",
                    Modifier.PUBLIC,
                    Modifier.STATIC,
                    Modifier.FINAL)
                .addJavadoc(Javadoc.of("The format of its frames, for a FrameScanner and the like"))
                .initializer("$T.FORMAT", GeneratedNames.layouts(protocol))
                .build())
        .build();
  }

  private TypeSpec messageDecoder() {
    ClassName self = GeneratedNames.of(protocol, protocol.name() + "MessageDecoder");
    String input = isFramed() ? "Frame" : "ByteBuf or datagram";
    ClassName taken = isFramed() ? base("Frame") : RuntimeClasses.BYTE_BUF;
    return handler(
            "MessageDecoder",
            ParameterizedTypeName.get(RuntimeClasses.MESSAGE_DECODER, taken),
            CodeBlock.of("this(false)"))
        .addAnnotation(SHARABLE)
        .addJavadoc(Javadoc.of("Turns each " + input + " into a message, and releases it", SHARED))
        .addMethod(
            MethodSpec.constructorBuilder()
                .addModifiers(Modifier.PRIVATE)
                .addParameter(TypeName.BOOLEAN, "withSenders")
                .addStatement(
                    "super($T.class, $T::decode, withSenders)",
                    taken,
                    GeneratedNames.layouts(protocol))
                .build())
        .addMethod(
            Accessors.plain(
                    "withSenders",
                    self,
                    Javadoc.of(
                        "Returns a decoder that gives each message in an AddressedEnvelope, whose"
                            + " sender is that of its datagram, or else the channel's peer"),
                    CodeBlock.of("new $T(true)", self))
                .build())
        .build();
  }

  private TypeSpec encoder() {
    ClassName message = GeneratedNames.messageInterface(protocol);
    CodeBlock writer =
        isFramed()
            ? CodeBlock.of(
                "(message, out) -> $T.FORMAT.write(out, message::encode)",
                GeneratedNames.layouts(protocol))
            : CodeBlock.of("$T::encode", message);
    return handler(
            "Encoder",
            ParameterizedTypeName.get(RuntimeClasses.MESSAGE_ENCODER, message),
            CodeBlock.of("super($T.class, $L)", message, writer))
        .addAnnotation(SHARABLE)
        .addJavadoc(
            Javadoc.of(
                "Writes each message as a " + (isFramed() ? "frame" : "payload"),
                "One in an AddressedEnvelope goes as a datagram",
                SHARED))
        .build();
  }

  private static ClassName base(String name) {
    return RuntimeClasses.FRAME_FORMAT.peerClass(name);
  }

  private TypeSpec.Builder handler(String suffix, TypeName parent, CodeBlock construction) {
    return TypeSpec.classBuilder(protocol.name() + suffix)
        .addModifiers(Modifier.PUBLIC, Modifier.FINAL)
        .superclass(parent)
        .addMethod(
            MethodSpec.constructorBuilder()
                .addJavadoc(Javadoc.of("Creates a handler"))
                .addModifiers(Modifier.PUBLIC)
                .addStatement(construction)
                .build());
  }
}
