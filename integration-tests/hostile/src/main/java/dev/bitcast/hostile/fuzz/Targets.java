package dev.bitcast.hostile.fuzz;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The fuzz targets, under the names that the command takes. */
enum Targets {
  FRAMING(FramingTarget::new),
  FORMATS(FormatsTarget::new),
  MESSAGES(MessagesTarget::new),
  STREAMS(StreamsTarget::new),
  CAPTURES(CapturesTarget::new),
  UBX(UbxTarget::new),
  SPARTN(SpartnTarget::new),
  JSON(JsonTarget::new),
  CLIENT(ClientTarget::new),
  CASTER(CasterTarget::new),
  ADMIN(AdminTarget::new),
  CLUSTER(ClusterTarget::new),
  CHUNKS(ChunksTarget::new),
  GGA(GgaTarget::new),
  COMMANDS(CommandsTarget::new),
  PATTERNS(PatternsTarget::new),
  PACKING(PackingTarget::new),
  SOURCETABLE(SourcetableTarget::new),
  CONFIGURATION(ConfigurationTarget::new),
  ACCOUNTS(AccountsTarget::new),
  LOGINS(LoginsTarget::new),
  LAYOUTS(LayoutsTarget::new);

  @SuppressWarnings("ImmutableEnumChecker") // A constructor has no state.
  private final Supplier<Target> constructor;

  Targets(Supplier<Target> constructor) {
    this.constructor = constructor;
  }

  static Optional<Targets> named(String label) {
    return Stream.of(values()).filter(target -> target.label().equals(label)).findFirst();
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  Target create() {
    return constructor.get();
  }
}
