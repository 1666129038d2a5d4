package dev.bitcast.spec.internal.markdown;

import dev.bitcast.spec.internal.model.DataField;
import dev.bitcast.spec.internal.model.FieldTypes;
import dev.bitcast.spec.internal.model.Item;
import dev.bitcast.spec.internal.model.MessageType;
import dev.bitcast.spec.internal.model.Property;
import dev.bitcast.spec.internal.model.Protocol;
import dev.bitcast.spec.internal.model.StructLayout;
import dev.bitcast.spec.internal.model.Variant;
import dev.bitcast.spec.internal.model.Variants;
import dev.bitcast.spec.internal.model.WireForm;
import dev.bitcast.spec.internal.yaml.Range;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the reference of a protocol as Markdown. */
public final class ReferencePage {
  private static final MathContext SHOWN_DIGITS = new MathContext(12);

  private final Protocol protocol;
  private final StringBuilder page = new StringBuilder();

  public ReferencePage(Protocol protocol) {
    this.protocol = protocol;
  }

  public String markdown() {
    page.append("# ")
        .append(protocol.name())
        .append(" messages\n\n")
        .append("<!-- Generated from the layout files. Do not edit. -->\n\n")
        .append(
            "Fields stand in the order of the wire. Types are `u` unsigned, `s` two's complement and `sm` sign and\n")
        .append(
            "magnitude, with their width in bits. Step and range are in the field's unit; \"absent\" gives the raw\n")
        .append(
            "values that stand for no value. A name in italics follows from other fields and has no accessor.\n\n");
    header("Message", "Types", "Content");
    for (MessageType message : protocol.messages()) {
      String link = "[" + message.name() + "](#" + message.name().toLowerCase(Locale.ROOT) + ")";
      row(link, types(message), escape(message.body().doc().replaceAll("(?s)\\.(\\s.*)?$", "")));
    }
    for (MessageType message : protocol.messages()) {
      page.append("\n## ").append(message.name()).append("\n\n");
      paragraph(message.body().doc());
      if (message.isLsbFirst() != protocol.isLsbFirst()) {
        paragraph("Its bits are sent " + (message.isLsbFirst() ? "lowest" : "highest") + " first.");
      }
      variants(message.variants());
      fields(message.body());
    }
    return page.toString();
  }

  private static String types(MessageType message) {
    List<Range> runs = new ArrayList<>();
    for (Object value :
        message.variants().all().stream()
            .map(variant -> variant.values().get(Property.TYPE))
            .filter(type -> type != null && !type.equals(Variant.OTHER))
            .distinct()
            .sorted()
            .toList()) {
      long type = (Long) value;
      boolean continues = !runs.isEmpty() && runs.get(runs.size() - 1).most() == type - 1;
      runs.add(new Range(continues ? runs.remove(runs.size() - 1).least() : type, type));
    }
    return Stream.concat(
            runs.stream()
                .map(
                    run ->
                        run.least() == run.most()
                            ? "" + run.least()
                            : run.least() + "-" + run.most()),
            message.variants().isOpenKey(Property.TYPE) ? Stream.of("other") : Stream.empty())
        .collect(Collectors.joining(", "));
  }

  private void variants(Variants variants) {
    if (variants.properties().isEmpty()) {
      return;
    }
    Map<String, Function<Variant, Object>> columns = new LinkedHashMap<>();
    variants
        .properties()
        .forEach(property -> columns.put(property.name(), variant -> variant.valueOf(property)));
    if (protocol.messages().stream()
        .flatMap(message -> message.variants().all().stream())
        .anyMatch(Variant::isChecked)) {
      columns.put("Checked against real data", Variant::isChecked);
    }
    if (variants.all().stream().anyMatch(variant -> !variant.doc().isEmpty())) {
      columns.put("Remark", Variant::doc);
    }
    header(columns.keySet().toArray(String[]::new));
    for (Variant variant : variants.all()) {
      row(
          columns.values().stream()
              .map(column -> column.apply(variant))
              .map(
                  value ->
                      value instanceof Boolean flag
                          ? (flag ? "yes" : "no")
                          : escape(Variant.show(value)))
              .toArray(String[]::new));
    }
    page.append('\n');
  }

  private void fields(StructLayout struct) {
    header("Name", "Id", "Type", "Step", "Range", "Unit", "Sent when", "Meaning");
    struct
        .ids()
        .forEach(id -> row(id, "", "", "", "", "", "", "Place in the mask, from 1; takes no bits"));
    for (Item item : struct.items()) {
      if (item.shape() instanceof Item.CheckPoint) {
        continue;
      }
      Optional<DataField> field = item.field();
      Optional<DataField> number =
          field.filter(
              f -> item.shape() instanceof Item.Single || item.shape() instanceof Item.Repeated);
      row(
          item.shape() instanceof Item.Marker
              ? ""
              : struct.isPublic(struct.member(item.name()))
                  ? item.name()
                  : "*" + escape(item.label()) + "*",
          escape(field.map(DataField::id).filter(id -> !id.equals(item.name())).orElse("")),
          escape(type(item)),
          number.flatMap(DataField::scale).map(scale -> format(scale.toDouble())).orElse(""),
          number.map(ReferencePage::range).orElse(""),
          escape(field.map(DataField::unit).orElse("")),
          escape(
              item.when().tested().stream()
                  .map(clause -> clause.holds() ? clause.text() : "not (" + clause.text() + ")")
                  .collect(Collectors.joining("; "))),
          escape(item.doc()));
    }
    for (Item item : struct.items()) {
      if (item.shape() instanceof Item.Group group) {
        page.append("\nEach `")
            .append(group.row().name())
            .append("` of `")
            .append(item.name())
            .append(group.inColumns() ? "`, sent field by field:\n\n" : "`:\n\n");
        fields(group.row());
      }
    }
  }

  private static String type(Item item) {
    if (item.shape() instanceof Item.RegionStart start) {
      return "region of " + start.size().text() + " bytes, up to " + item.name();
    }
    if (item.shape() instanceof Item.Leftover leftover) {
      return switch (leftover.size().kind()) {
        case ALIGN -> "fill to a multiple of " + leftover.size().text() + " bytes";
        case RESERVED -> "bytes × " + leftover.size().text();
        default -> "rest of the region";
      };
    }
    if (item.role() == Item.SimpleRole.MORE) {
      return "whether bytes are left";
    }
    String count =
        item.count()
            .map(
                each -> " × " + (each.text().contains(" ") ? "(" + each.text() + ")" : each.text()))
            .orElse("");
    if (item.shape() instanceof Item.Group group) {
      return group.row().name()
          + group.mask().map(mask -> " for each bit of " + mask).orElse(count);
    }
    if (item.shape() instanceof Item.Mask mask && !mask.axes().isEmpty()) {
      return "mask of " + String.join(" × ", mask.axes());
    }
    DataField field = item.field().orElseThrow();
    WireForm wire = field.wire();
    return FieldTypes.nameOf(field)
        + wire.width().map(width -> " in " + width.text() + " bits").orElse("")
        + (wire.isSwapped() ? ", bytes swapped" : "")
        + (wire.userClass().isEmpty() ? "" : ", coded by " + wire.userClass())
        + (item.role() instanceof Item.Joined ? ", from its pieces" : "")
        + (item.role() instanceof Item.Always always ? ", always " + always.raw() : "")
        + (item.role() instanceof Item.Check ? " checksum" : "")
        + count;
  }

  private static String range(DataField field) {
    if (field.enumType().isPresent()) {
      return escape(
          field.enumType().get().constants().entrySet().stream()
              .map(each -> each.getValue() + " " + each.getKey())
              .collect(Collectors.joining(", ")));
    }
    if (field.coding() == DataField.Coding.FLOAT && field.invalid().isPresent()) {
      long bits = field.invalid().get();
      return "absent: "
          + (field.width() == Float.SIZE
              ? Float.toString(Float.intBitsToFloat((int) bits))
              : Double.toString(Double.longBitsToDouble(bits)));
    }
    if (!field.table().isEmpty()) {
      return field.table().stream().map(ReferencePage::format).collect(Collectors.joining(", "));
    }
    if (field.coding() == DataField.Coding.FLAG || field.coding() == DataField.Coding.FLOAT) {
      return "";
    }
    if (field.coding() == DataField.Coding.UNSIGNED && field.width() == Long.SIZE) {
      return "0 to " + Long.toUnsignedString(-1);
    }
    LongFunction<String> value =
        raw ->
            field
                .scale()
                .map(
                    scale ->
                        format(
                            scale.times(BigInteger.valueOf(raw)).toDouble()
                                + field.offset().toDouble()))
                .orElse(Long.toString(raw + field.offset().numerator().longValue()));
    String absent =
        Stream.concat(
                field.invalid().map(String::valueOf).stream(),
                field.valid().map(valid -> "outside " + valid).stream())
            .collect(Collectors.joining(" and "));
    Range range = field.validRange();
    return value.apply(range.least())
        + " to "
        + value.apply(range.most())
        + (absent.isEmpty() ? "" : "; absent: " + absent);
  }

  private static String format(double value) {
    BigDecimal rounded = new BigDecimal(value).round(SHOWN_DIGITS).stripTrailingZeros();
    return rounded.scale() < 0
        ? rounded.toPlainString()
        : rounded.toString().toLowerCase(Locale.ROOT);
  }

  private static String escape(String text) {
    return text.replaceAll("[\\s\\p{Cc}\\p{Cf}]+", " ")
        .replaceAll("[\\\\`*_\\[\\]<>&|#~!]", "\\\\$0");
  }

  private void paragraph(String text) {
    if (!text.isEmpty()) {
      page.append(escape(text)).append("\n\n");
    }
  }

  private void header(String... titles) {
    row(titles);
    page.append("|---".repeat(titles.length)).append("|\n");
  }

  private void row(String... cells) {
    page.append("| ").append(String.join(" | ", cells)).append(" |\n");
  }
}
