package dev.bitcast.spec.internal.java;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.bitcast.spec.internal.model.FixedPlaces;
import dev.bitcast.spec.internal.model.Item;
import dev.bitcast.spec.internal.model.Member;
import dev.bitcast.spec.internal.model.Property;
import dev.bitcast.spec.internal.model.Table;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Modifier;

/** Writes a protocol's table as a record with a list of all its rows. */
record TableClass(Table table) {
  private static final int ROWS_PER_METHOD = 50;
  private static final int NONE = -1;

  ClassName name() {
    return ClassName.bestGuess(table.className());
  }

  TypeSpec type() {
    MethodSpec.Builder components = MethodSpec.constructorBuilder();
    for (Table.Column column : table.columns()) {
      components.addParameter(typeOf(column), column.property().name());
    }
    for (String field : table.places()) {
      components
          .addParameter(TypeName.INT, field + "Bit")
          .addParameter(TypeName.INT, field + "Width");
    }
    table.rowSizes().forEach(group -> components.addParameter(TypeName.INT, group + "RowBits"));
    TypeName rows = JavaStruct.listOf(name());
    MethodSpec.Builder all =
        MethodSpec.methodBuilder("all")
            .addJavadoc(
                Javadoc.of("Returns a new list of the rows, with rival variants in their order"))
            .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
            .returns(rows)
            .addStatement("$T rows = new $T<>()", rows, ArrayList.class);
    TypeSpec.Builder type =
        TypeSpec.recordBuilder(name())
            .addJavadoc(
                Javadoc.of(
                    "What the layouts say of one variant",
                    "A number that it lacks and a place that is not fixed are -1, and a constant that it lacks is null"))
            .addModifiers(Modifier.PUBLIC)
            .addAnnotation(
                AnnotationSpec.builder(SuppressWarnings.class)
                    .addMember("value", "$S", "NullAway")
                    .build())
            .recordConstructor(components.build());
    for (int first = 0; first < table.rows().size(); first += ROWS_PER_METHOD) {
      MethodSpec.Builder part =
          MethodSpec.methodBuilder("addFrom" + first)
              .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
              .addParameter(rows, "rows");
      table.rows().stream()
          .skip(first)
          .limit(ROWS_PER_METHOD)
          .forEach(row -> part.addStatement("rows.add(new $T($L))", name(), cells(row)));
      type.addMethod(part.build());
      all.addStatement("addFrom$L(rows)", first);
    }
    return type.addMethod(all.addStatement("return rows").build()).build();
  }

  private static TypeName typeOf(Table.Column column) {
    return column.isText() ? ClassName.get(String.class) : VariantEnum.typeOf(column.property());
  }

  private CodeBlock cells(Table.Row row) {
    List<CodeBlock> cells = new ArrayList<>();
    table.columns().forEach(column -> cells.add(cell(column, row)));
    for (String field : table.places()) {
      FixedPlaces.Place place =
          FixedPlaces.of(row.body(), row.variant(), field)
              .orElse(new FixedPlaces.Place(NONE, NONE));
      cells.add(CodeBlock.of("$L, $L", place.bit(), place.width()));
    }
    for (String name : table.rowSizes()) {
      Item.Shape shape = row.body().find(name).map(Member::shape).orElse(null);
      cells.add(
          CodeBlock.of(
              "$L",
              shape instanceof Item.Group group
                  ? FixedPlaces.sizeOf(group.row(), row.variant()).orElse(NONE)
                  : NONE));
    }
    return CodeBlock.join(cells, ",$W");
  }

  private static CodeBlock cell(Table.Column column, Table.Row row) {
    Property property = column.property();
    Object value = row.values().get(property.name());
    if (column.isText()) {
      return CodeBlock.of("$S", value == null ? "" : value);
    }
    if (value != null) {
      return JavaExpressions.literal(value, property.enumClass());
    }
    return CodeBlock.of(
        property.enumClass().isPresent() ? "null" : property.isFlag() ? "false" : "-1");
  }
}
