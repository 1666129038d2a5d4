package dev.bitcast.server.stream;

import dev.bitcast.stream.Finding;
import java.util.Locale;

/**
 * A {@link Finding} of the inspector, or one that only a caster can make. No text holds a peer's.
 *
 * @param kind in lower case; a text, as another node may know kinds that this one does not
 */
public record CasterFinding(
    String kind, boolean serious, String summary, String evidence, String remedy) {

  public static CasterFinding of(Finding found) {
    return new CasterFinding(
        kindOf(found.kind()), found.serious(), found.summary(), found.evidence(), found.remedy());
  }

  public static String kindOf(Finding.Kind kind) {
    return kind.name().toLowerCase(Locale.ROOT);
  }

  public boolean is(Finding.Kind other) {
    return kind.equalsIgnoreCase(other.name());
  }
}
