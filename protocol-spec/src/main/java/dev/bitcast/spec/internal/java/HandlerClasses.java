package dev.bitcast.spec.internal.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.bitcast.spec.internal.model.Framing;
import dev.bitcast.spec.internal.model.Protocol;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/** Writes the Netty handlers of a protocol. Without framing they take and give bare payloads. */
record HandlerClasses(Protocol protocol) {
  private static final ClassName CONTEXT =
      ClassName.get("io.netty.channel", "ChannelHandlerContext");
  private static final ClassName DECODER =
      ClassName.get("io.netty.handler.codec", "MessageToMessageDecoder");
  private static final ClassName ENCODER = DECODER.peerClass("MessageToByteEncoder");
  private static final String NOT_SHARED =
      "Each channel needs its own, which only its event loop calls";

  List<TypeSpec> types() {
    return Stream.concat(
            protocol.framing().map(this::frameDecoder).stream(),
            Stream.of(messageDecoder(), encoder()))
        .toList();
  }

  private ClassName frameDecoderType() {
    return GeneratedNames.of(protocol, protocol.name() + "FrameDecoder");
  }

  private TypeSpec frameDecoder(Framing framing) {
    return handler(
            "FrameDecoder",
            RuntimeClasses.FRAME_FORMAT.peerClass("FrameDecoder"),
            CodeBlock.of("FORMAT"))
        .addJavadoc(
            Javadoc.of(
                "Cuts a byte stream into frames, which the next handler releases", NOT_SHARED))
        .addField(
            FieldSpec.builder(
                    RuntimeClasses.FRAME_FORMAT, "FORMAT", Modifier.STATIC, Modifier.FINAL)
                .initializer("$T.FORMAT", GeneratedNames.layouts(protocol))
                .build())
        .build();
  }

  private TypeSpec messageDecoder() {
    boolean isFramed = protocol.framing().isPresent();
    ClassName input =
        isFramed ? RuntimeClasses.FRAME_FORMAT.peerClass("Frame") : RuntimeClasses.BYTE_BUF;
    return handler(
            "MessageDecoder",
            ParameterizedTypeName.get(DECODER, input),
            CodeBlock.of("$T.class", input))
        .addJavadoc(
            Javadoc.of(
                "Turns each " + input.simpleName() + " into a message, and releases it",
                NOT_SHARED))
        .addMethod(
            callback("decode", input, JavaStruct.listOf(ClassName.OBJECT))
                .addStatement(
                    "out.add($T.decode(in$L))",
                    GeneratedNames.messageInterface(protocol),
                    isFramed ? ".payload()" : "")
                .build())
        .build();
  }

  private TypeSpec encoder() {
    ClassName message = GeneratedNames.messageInterface(protocol);
    boolean isFramed = protocol.framing().isPresent();
    return handler(
            "Encoder",
            ParameterizedTypeName.get(ENCODER, message),
            CodeBlock.of("$T.class", message))
        .addJavadoc(
            Javadoc.of("Writes each message as a " + (isFramed ? "frame" : "payload"), NOT_SHARED))
        .addMethod(
            callback("encode", message, RuntimeClasses.BYTE_BUF)
                .addStatement(
                    isFramed
                        ? CodeBlock.of("$T.FORMAT.write(out, in::encode)", frameDecoderType())
                        : CodeBlock.of("in.encode(out)"))
                .build())
        .build();
  }

  private TypeSpec.Builder handler(String suffix, TypeName parent, CodeBlock argument) {
    return TypeSpec.classBuilder(protocol.name() + suffix)
        .addModifiers(Modifier.PUBLIC, Modifier.FINAL)
        .superclass(parent)
        .addMethod(
            MethodSpec.constructorBuilder()
                .addJavadoc(Javadoc.of("Creates a handler for one channel"))
                .addModifiers(Modifier.PUBLIC)
                .addStatement("super($L)", argument)
                .build());
  }

  private static MethodSpec.Builder callback(String name, TypeName input, TypeName output) {
    return MethodSpec.methodBuilder(name)
        .addAnnotation(Override.class)
        .addModifiers(Modifier.PROTECTED)
        .addParameter(CONTEXT, "ctx")
        .addParameter(input, "in")
        .addParameter(output, "out");
  }
}
