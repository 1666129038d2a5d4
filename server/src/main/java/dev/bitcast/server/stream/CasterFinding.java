package dev.bitcast.server.stream;

import dev.bitcast.stream.Finding;
import dev.bitcast.text.internal.EnumNames;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * A {@link Finding} of the inspector, or one that only a caster can make. No text holds a peer's.
 *
 * @param kind as {@code inspect} spells it; a text, as another node may know kinds that this one
 *     does not
 */
public record CasterFinding(
    String kind, boolean serious, String summary, String evidence, String remedy) {
  private static final Map<Finding.Kind, String> KINDS =
      Arrays.stream(Finding.Kind.values())
          .collect(Collectors.toUnmodifiableMap(kind -> kind, EnumNames::withHyphens));

  public static CasterFinding of(Finding found) {
    return new CasterFinding(
        kindOf(found.kind()), found.serious(), found.summary(), found.evidence(), found.remedy());
  }

  public static String kindOf(Finding.Kind kind) {
    return Objects.requireNonNull(KINDS.get(kind));
  }

  public boolean is(Finding.Kind other) {
    return kind.equals(kindOf(other));
  }
}
