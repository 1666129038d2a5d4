package dev.bitcast.spec.internal.java;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.bitcast.spec.internal.model.Dispatch;
import dev.bitcast.spec.internal.model.MessageType;
import dev.bitcast.spec.internal.model.Property;
import dev.bitcast.spec.internal.model.Protocol;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import javax.lang.model.element.Modifier;

/** Writes what a protocol has beside its messages: their interface, and the choice among them. */
record ProtocolClasses(Protocol protocol) {

  List<TypeSpec> types() {
    return List.of(new InterfaceClass(protocol).type(), layouts(), unknown(), malformed());
  }

  private ClassName layoutsType() {
    return GeneratedNames.layouts(protocol);
  }

  private TypeSpec layouts() {
    MethodSpec decode =
        decodeMethod()
            .addParameter(RuntimeClasses.BYTE_BUF, "payload")
            .addStatement("return decode(payload, payload.readerIndex(), payload.readableBytes())")
            .build();
    MethodSpec decodePart =
        decodeMethod()
            .addParameter(RuntimeClasses.BYTE_BUF, "bytes")
            .addParameter(TypeName.INT, "index")
            .addParameter(TypeName.INT, "size")
            .addStatement(
                "$1T in = new $1T(bytes, index, size, $2L)",
                RuntimeClasses.READER,
                RuntimeClasses.bitOrder(protocol.isLsbFirst()))
            .addStatement(
                "int type = $L",
                protocol.dispatch() instanceof Dispatch.Choice choice
                    ? inOrder(
                        choice.key(),
                        CodeBlock.of(
                            "in.peekType($L, $L)", choice.key().bit(), choice.key().width()))
                    : CodeBlock.of("$T.NO_TYPE", RuntimeClasses.MESSAGE))
            .addCode(wholeFrameCheck())
            .beginControlFlow("try")
            .addCode("return $L;\n", read(protocol.dispatch()))
            .nextControlFlow("catch ($T e)", RuntimeClasses.MALFORMED)
            .addStatement(
                "return new $T(type, bytes.slice(index, size), e)",
                GeneratedNames.of(protocol, "MalformedMessage"))
            .endControlFlow()
            .build();
    MethodSpec from =
        MethodSpec.methodBuilder("from")
            .addModifiers(Modifier.STATIC)
            .returns(GeneratedNames.messageInterface(protocol))
            .addParameter(RuntimeClasses.VALUES, "given")
            .beginControlFlow("if (given.isOpaque())")
            .addStatement("return given.decodePayload($T::decode)", layoutsType())
            .endControlFlow()
            .addCode("return $L;\n", from(protocol.dispatch(), true))
            .build();
    TypeSpec.Builder type = TypeSpec.classBuilder(layoutsType());
    protocol.framing().ifPresent(framing -> FramingCode.addTo(type, framing));
    return type.addJavadoc(Javadoc.of("Finds the layout of a payload or of given values"))
        .addModifiers(Modifier.FINAL)
        .addMethod(MethodSpec.constructorBuilder().addModifiers(Modifier.PRIVATE).build())
        .addMethod(decode)
        .addMethod(decodePart)
        .addMethod(from)
        .build();
  }

  private MethodSpec.Builder decodeMethod() {
    return MethodSpec.methodBuilder("decode")
        .addModifiers(Modifier.STATIC)
        .returns(GeneratedNames.messageInterface(protocol));
  }

  private CodeBlock wholeFrameCheck() {
    return protocol
        .wholeFrameTypes()
        .map(
            types ->
                CodeBlock.builder()
                    .beginControlFlow(
                        "if (type >= $L && type <= $L && $T.isFrame(FORMAT, bytes.slice(index, size)))",
                        JavaExpressions.literal(types.least()),
                        JavaExpressions.literal(types.most()),
                        RuntimeClasses.CONVERSIONS)
                    .addStatement(
                        "return new $T($T.NO_TYPE, bytes.slice(index, size), $T.wholeFrame())",
                        GeneratedNames.of(protocol, "MalformedMessage"),
                        RuntimeClasses.MESSAGE,
                        RuntimeClasses.CONVERSIONS)
                    .endControlFlow()
                    .build())
        .orElse(CodeBlock.of(""));
  }

  private static CodeBlock inOrder(MessageType.KeyField key, CodeBlock value) {
    return key.isSwapped()
        ? CodeBlock.of("$T.swapped($L, $L)", RuntimeClasses.READER, value, key.width())
        : value;
  }

  private CodeBlock read(Dispatch dispatch) {
    if (dispatch instanceof Dispatch.Choice choice) {
      MessageType.KeyField key = choice.key();
      CodeBlock selector =
          key.name().equals(Property.TYPE)
              ? CodeBlock.of("type")
              : inOrder(
                  key, CodeBlock.of("in.peek($S, $L, $L)", key.name(), key.bit(), key.width()));
      return choose(
          selector,
          choice,
          this::read,
          CodeBlock.of(
              "new $T(type, bytes.slice(index, size))",
              GeneratedNames.of(protocol, "UnknownMessage")));
    }
    Dispatch.Found found = (Dispatch.Found) dispatch;
    ClassName message = GeneratedNames.of(protocol, found.message().name());
    CodeBlock variants =
        found.variants().stream()
            .map(
                variant ->
                    CodeBlock.of(
                        "$T.$L",
                        MessageClass.variantType(protocol, found.message()),
                        VariantEnum.constant(found.message().variants(), variant)))
            .collect(CodeBlock.joining(", "));
    boolean isLsbFirst = found.message().isLsbFirst();
    CodeBlock in =
        isLsbFirst == protocol.isLsbFirst()
            ? CodeBlock.of("in")
            : CodeBlock.of("in.inOrder($L)", RuntimeClasses.bitOrder(isLsbFirst));
    if (found.variants().size() == 1) {
      return CodeBlock.of("$T.read($L, $L)", message, in, variants);
    }
    String method = found.variants().get(0).isFallback() ? "readFittingOrFirst" : "readFitting";
    return CodeBlock.of("$L.$L($T::read, $T.of($L))", in, method, message, List.class, variants);
  }

  private CodeBlock from(Dispatch dispatch, boolean isRoot) {
    if (dispatch instanceof Dispatch.Choice choice
        && (isRoot || dispatch.messageNames().size() > 1)) {
      String key = choice.key().name();
      return choose(
          CodeBlock.of(
              choice.otherwise().isPresent() ? "given.keyIfAny($S)" : "given.key($S)", key),
          choice,
          branch -> from(branch, false),
          CodeBlock.of("throw given.noLayoutFor($S)", key));
    }
    return CodeBlock.of(
        "$T.from(given)", GeneratedNames.of(protocol, dispatch.messageNames().iterator().next()));
  }

  private static CodeBlock choose(
      CodeBlock selector,
      Dispatch.Choice choice,
      Function<Dispatch, CodeBlock> result,
      CodeBlock otherwise) {
    Map<CodeBlock, List<CodeBlock>> labels = new LinkedHashMap<>();
    choice
        .branches()
        .forEach(
            (value, branch) ->
                labels
                    .computeIfAbsent(result.apply(branch), code -> new ArrayList<>())
                    .add(JavaExpressions.literal(value.longValue())));
    CodeBlock.Builder code = CodeBlock.builder().add("switch ($L) {\n", selector).indent();
    labels.forEach(
        (branch, values) -> code.add("case $L -> $L;\n", CodeBlock.join(values, ",$W"), branch));
    return code.add("default -> $L;\n", choice.otherwise().map(result).orElse(otherwise))
        .unindent()
        .add("}")
        .build();
  }

  private TypeSpec unknown() {
    return opaque("UnknownMessage", "A message for which there is no layout", opaqueConstructor())
        .build();
  }

  private TypeSpec malformed() {
    MethodSpec.Builder constructor =
        opaqueConstructor().addParameter(RuntimeClasses.MALFORMED, "cause");
    List<MethodSpec> accessors = new ArrayList<>();
    List<FieldSpec> fields = new ArrayList<>();
    CodeBlock.Builder visit = CodeBlock.builder();
    for (Detail detail : Detail.ALL) {
      fields.add(
          FieldSpec.builder(detail.type, detail.name, Modifier.PRIVATE, Modifier.FINAL).build());
      constructor.addStatement("this.$1L = cause.$1L()", detail.name);
      accessors.add(
          Accessors.plain(
                  detail.name, detail.type, Javadoc.of(detail.doc), CodeBlock.of("$L", detail.name))
              .build());
      visit.addStatement(
          "visitor.$1L($2S, $2L)", detail.type.isPrimitive() ? "integer" : "text", detail.name);
    }
    return opaque("MalformedMessage", "A payload that contradicts its layout", constructor)
        .addFields(fields)
        .addMethods(accessors)
        .addMethod(
            MethodSpec.methodBuilder("visitDetails")
                .addAnnotation(Override.class)
                .addModifiers(Modifier.PROTECTED)
                .addParameter(RuntimeClasses.VISITOR, "visitor")
                .addCode(visit.build())
                .build())
        .build();
  }

  private static MethodSpec.Builder opaqueConstructor() {
    return MethodSpec.constructorBuilder()
        .addParameter(TypeName.INT, "type")
        .addParameter(RuntimeClasses.BYTE_BUF, "payload")
        .addStatement("super(type, payload)");
  }

  private TypeSpec.Builder opaque(String name, String doc, MethodSpec.Builder constructor) {
    return TypeSpec.classBuilder(name)
        .addJavadoc(
            Javadoc.of(
                doc,
                "It holds a copy of its payload, and encodes back to it",
                "Any thread may use it"))
        .addModifiers(Modifier.PUBLIC, Modifier.FINAL)
        .superclass(RuntimeClasses.OPAQUE_MESSAGE)
        .addSuperinterface(GeneratedNames.messageInterface(protocol))
        .addMethod(constructor.build());
  }

  private record Detail(TypeName type, String name, String doc) {
    static final List<Detail> ALL =
        List.of(
            new Detail(
                ClassName.get(String.class),
                "field",
                "The name of the field at which decoding stopped"),
            new Detail(
                TypeName.LONG,
                "bit",
                "Where that field starts, in bits from the start of the payload"),
            new Detail(ClassName.get(String.class), "reason", "What is wrong there, in words"));
  }
}
