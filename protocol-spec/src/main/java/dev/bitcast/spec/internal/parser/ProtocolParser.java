package dev.bitcast.spec.internal.parser;

import dev.bitcast.spec.internal.model.DataField;
import dev.bitcast.spec.internal.model.Dispatch;
import dev.bitcast.spec.internal.model.EnumType;
import dev.bitcast.spec.internal.model.Identifiers;
import dev.bitcast.spec.internal.model.MessageType;
import dev.bitcast.spec.internal.model.Property;
import dev.bitcast.spec.internal.model.Protocol;
import dev.bitcast.spec.internal.model.StructLayout;
import dev.bitcast.spec.internal.model.Variants;
import dev.bitcast.spec.internal.yaml.Range;
import dev.bitcast.spec.internal.yaml.Yaml;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Joins the layout files that name one protocol. */
public final class ProtocolParser {
  private static final List<String> SETTINGS =
      List.of(
          "package",
          "doc",
          "bitOrder",
          "reservedId",
          "framing",
          "handlers",
          "table",
          "wholeFrameTypes");
  private static final List<String> FILE_KEYS =
      Stream.concat(
              SETTINGS.stream(),
              Stream.of("format", "protocol", "properties", "fields", "parts", "enums", "messages"))
          .toList();
  private static final List<String> MESSAGE_KEYS =
      List.of("doc", "implements", "variants", "layout", "table", "bitOrder");
  private static final List<String> CLASS_SUFFIXES =
      List.of("Message", "Layouts", "FrameDecoder", "MessageDecoder", "Encoder");

  private final List<Yaml.Keys> files;

  private ProtocolParser(List<Yaml.Keys> files) {
    this.files = files;
  }

  public static List<Protocol> parse(List<Yaml> roots) {
    Map<String, List<Yaml.Keys>> byProtocol = new TreeMap<>();
    for (Yaml root : roots) {
      root.entries().stream()
          .filter(entry -> entry.key().text().equals("format"))
          .forEach(format -> format.value().matching("1", "1, or use a newer Bitcast"));
      Yaml.Keys file = root.keys(FILE_KEYS);
      file.get("format", "1");
      byProtocol
          .computeIfAbsent(
              Identifiers.type(file.get("protocol", "Telemetry")), name -> new ArrayList<>())
          .add(file);
    }
    Map<String, Protocol> byPackage = new LinkedHashMap<>();
    byProtocol.forEach(
        (name, files) -> {
          Protocol protocol = new ProtocolParser(files).protocol(name);
          Protocol other = byPackage.put(protocol.javaPackage(), protocol);
          if (other != null) {
            throw files
                .get(0)
                .owner()
                .mistake(other.name() + " has the same package; give each protocol its own");
          }
        });
    return List.copyOf(byPackage.values());
  }

  private Protocol protocol(String name) {
    Yaml.Keys settings = settings();
    String javaPackage = Identifiers.javaPackage(settings.get("package", "com.example.telemetry"));
    boolean isLsbFirst = isLsbFirst(settings, false);
    Map<String, EnumType> enums = section("enums", EnumType::parse);
    LayoutParser.Definitions definitions =
        new LayoutParser.Definitions(
            section("fields", ProtocolParser::field),
            section("parts", Yaml.Entry::value),
            enums,
            settings.find("reservedId").map(Yaml::text).orElse("reserved"));
    Map<String, Property> properties = section("properties", Property::parse);
    Set<String> classes = new HashSet<>();
    CLASS_SUFFIXES.forEach(suffix -> classes.add((name + suffix).toLowerCase(Locale.ROOT)));
    section("enums", Yaml.Entry::key).values().forEach(key -> claim(classes, key));
    List<MessageType> messages = new ArrayList<>();
    Map<String, Yaml> cells = new HashMap<>();
    for (Yaml.Entry entry : section("messages", each -> each).values()) {
      claim(classes, entry.key());
      messages.add(message(entry, definitions, properties, isLsbFirst));
      entry
          .value()
          .child("table")
          .ifPresent(
              given -> {
                settings.get("table", "{class: ..., columns: ...}");
                cells.put(entry.key().text(), given);
              });
    }
    if (messages.isEmpty()) {
      throw settings.owner().mistake(name + " has no message; add one under 'messages'");
    }
    // A catch-all goes last.
    messages.sort(
        Comparator.comparing(
            message ->
                (Long) message.variants().all().get(0).values().getOrDefault(Property.TYPE, 0L),
            Long::compareUnsigned));
    return new Protocol(
        name,
        javaPackage,
        settings.text("doc"),
        isLsbFirst,
        settings.find("handlers").map(Yaml::flag).orElse(true),
        settings.find("framing").map(framing -> FramingParser.parse(framing, isLsbFirst, messages)),
        List.copyOf(enums.values()),
        messages,
        Dispatch.of(messages),
        settings.find("table").map(table -> TableParser.parse(table, messages, cells)),
        settings.find("wholeFrameTypes").map(types -> wholeFrameTypes(types, settings)));
  }

  private static Range wholeFrameTypes(Yaml types, Yaml.Keys settings) {
    settings.get("framing", "{sync: ...}");
    return types.range();
  }

  private static void claim(Set<String> classes, Yaml name) {
    // Some file systems ignore case.
    if (!classes.add(name.text().toLowerCase(Locale.ROOT))) {
      throw name.mistake("another class has this name; choose another");
    }
  }

  private static boolean isLsbFirst(Yaml.Keys keys, boolean byDefault) {
    return keys.find("bitOrder")
        .map(
            order ->
                order.oneOf("bit order", List.of("msb-first", "lsb-first")).equals("lsb-first"))
        .orElse(byDefault);
  }

  private static Yaml.Keys field(Yaml.Entry entry) {
    Yaml.Keys keys = entry.value().keys(DataField.KEYS);
    DataField.parse(entry.key().text(), keys);
    return keys;
  }

  private static MessageType message(
      Yaml.Entry entry,
      LayoutParser.Definitions definitions,
      Map<String, Property> properties,
      boolean byDefault) {
    Yaml.Keys keys = entry.value().keys(MESSAGE_KEYS);
    Variants variants = Variants.parse(keys, properties);
    boolean isLsbFirst = isLsbFirst(keys, byDefault);
    StructLayout body =
        new LayoutParser(definitions, variants, isLsbFirst).message(entry.key(), keys);
    List<String> interfaces =
        keys.list("implements").stream().map(Identifiers::javaClass).distinct().toList();
    return new MessageType(
        body,
        variants,
        interfaces,
        MessageType.locateKeys(body, variants, isLsbFirst != byDefault),
        isLsbFirst);
  }

  private Yaml.Keys settings() {
    Map<String, Yaml> settings = new HashMap<>();
    for (Yaml.Keys file : files) {
      for (String key : SETTINGS) {
        file.find(key).ifPresent(value -> define(settings, key, value));
      }
    }
    return new Yaml.Keys(files.get(0).owner(), settings);
  }

  private <T> Map<String, T> section(String key, Function<Yaml.Entry, T> parser) {
    Map<String, Yaml> places = new HashMap<>();
    Map<String, T> parsed = new LinkedHashMap<>();
    for (Yaml.Keys file : files) {
      for (Yaml.Entry entry : file.find(key).map(Yaml::entries).orElse(List.of())) {
        define(places, entry.key().text(), entry.key());
        parsed.put(entry.key().text(), parser.apply(entry));
      }
    }
    return parsed;
  }

  private static void define(Map<String, Yaml> known, String name, Yaml node) {
    Yaml earlier = known.put(name, node);
    if (earlier != null) {
      throw node.mistake(
          Yaml.quote(name) + " is already given at " + earlier.place() + "; remove one");
    }
  }
}
