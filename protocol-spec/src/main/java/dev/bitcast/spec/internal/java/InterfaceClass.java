package dev.bitcast.spec.internal.java;

import com.palantir.javapoet.ArrayTypeName;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.WildcardTypeName;
import dev.bitcast.spec.internal.model.Protocol;
import java.util.Map;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/** Writes the interface that all messages of a protocol have. */
record InterfaceClass(Protocol protocol) {
  private static final TypeName BYTES = ArrayTypeName.of(TypeName.BYTE);

  TypeSpec type() {
    TypeSpec.Builder type =
        TypeSpec.interfaceBuilder(name())
            .addJavadoc(
                Javadoc.of(
                    protocol.doc().isBlank() ? "A message of " + protocol.name() : protocol.doc(),
                    "Messages are immutable and hold no buffer, so any thread may use them"))
            .addModifiers(Modifier.PUBLIC)
            .addSuperinterface(RuntimeClasses.MESSAGE)
            .addMethod(decode())
            .addMethod(parseFrame())
            .addMethod(fromValues());
    // A field that has the name of one of these keeps it.
    Stream.of(toFrameBytes(), toMap())
        .filter(method -> !isAccessor(method.name()))
        .forEach(type::addMethod);
    return type.build();
  }

  private boolean isAccessor(String name) {
    return protocol.messages().stream()
        .anyMatch(
            message ->
                message.body().find(name).isPresent() || message.variants().find(name).isPresent());
  }

  private ClassName name() {
    return GeneratedNames.messageInterface(protocol);
  }

  private ClassName layouts() {
    return GeneratedNames.layouts(protocol);
  }

  private MethodSpec decode() {
    CodeBlock doc =
        Javadoc.of(
            "Decodes the readable bytes of a payload, which is neither moved, kept nor released",
            "Never throws for its content: the result may be an UnknownMessage or a MalformedMessage",
            protocol.framing().isPresent() ? "A whole frame goes to parseFrame" : "");
    return Accessors.plain("decode", name(), doc, CodeBlock.of("$T.decode(payload)", layouts()))
        .addModifiers(Modifier.STATIC)
        .addParameter(RuntimeClasses.BYTE_BUF, "payload")
        .build();
  }

  private MethodSpec parseFrame() {
    boolean isFramed = protocol.framing().isPresent();
    CodeBlock doc =
        isFramed
            ? CodeBlock.of(
                """
                Decodes one whole frame. The result may be an UnknownMessage or a MalformedMessage.

                @throws IllegalArgumentException if its header or checksum is wrong, or bytes are missing or
                    left over
                """)
            : Javadoc.of("Decodes a payload, as this protocol has no frame around it");
    CodeBlock value =
        isFramed
            ? CodeBlock.of(
                "$1T.parseFrame($2T.FORMAT, frame, $2T::decode)",
                RuntimeClasses.CONVERSIONS,
                layouts())
            : CodeBlock.of(
                "decode($T.wrappedBuffer(frame))", RuntimeClasses.BYTE_BUF.peerClass("Unpooled"));
    return Accessors.plain("parseFrame", name(), doc, value)
        .addModifiers(Modifier.STATIC)
        .addParameter(BYTES, "frame")
        .build();
  }

  private MethodSpec fromValues() {
    CodeBlock doc =
        CodeBlock.of(
            """
            Makes a message from what {@link #accept} shows: numbers, booleans, strings, null, lists,
            and maps for rows.

            @throws IllegalArgumentException naming a key that is missing, unknown or does not fit
            """);
    return Accessors.plain(
            "fromValues",
            name(),
            doc,
            CodeBlock.of("$T.from(new $T(values))", layouts(), RuntimeClasses.VALUES))
        .addModifiers(Modifier.STATIC)
        .addParameter(mapTo(WildcardTypeName.subtypeOf(Object.class)), "values")
        .build();
  }

  private MethodSpec toFrameBytes() {
    boolean isFramed = protocol.framing().isPresent();
    CodeBlock doc =
        isFramed
            ? CodeBlock.of(
                """
                Returns the whole frame of this message.

                @throws IllegalArgumentException if the payload does not fit a frame
                """)
            : Javadoc.of("Returns the payload, as this protocol has no frame around it");
    CodeBlock format = isFramed ? CodeBlock.of("$T.FORMAT", layouts()) : CodeBlock.of("null");
    return Accessors.plain(
            "toFrameBytes",
            BYTES,
            doc,
            CodeBlock.of("$T.toBytes($L, this)", RuntimeClasses.CONVERSIONS, format))
        .addModifiers(Modifier.DEFAULT)
        .build();
  }

  private MethodSpec toMap() {
    CodeBlock doc =
        Javadoc.of(
            "Returns a new map with the keys and values of the JSON form, in its order",
            "Values are Long, BigInteger from 2^63, Double, Boolean, String, null, and lists of these or of maps",
            "Its inverse is fromValues");
    return Accessors.plain(
            "toMap",
            mapTo(ClassName.OBJECT),
            doc,
            CodeBlock.of("$T.toMap(this)", RuntimeClasses.CONVERSIONS))
        .addModifiers(Modifier.DEFAULT)
        .build();
  }

  private static TypeName mapTo(TypeName value) {
    return ParameterizedTypeName.get(ClassName.get(Map.class), ClassName.get(String.class), value);
  }
}
