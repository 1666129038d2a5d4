package dev.bitcast.hostile.fuzz;

import static dev.bitcast.hostile.Checks.require;
import static dev.bitcast.hostile.Checks.requireOneLine;
import static dev.bitcast.hostile.Checks.requireSame;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.hostile.Bytes;
import dev.bitcast.hostile.Samples;
import dev.bitcast.ntrip.Sourcetable;
import dev.bitcast.ntrip.SourcetableEntry;
import dev.bitcast.ntrip.StreamEntry;
import dev.bitcast.server.page.TablePage;
import dev.bitcast.server.table.TableFilter;
import java.util.List;
import java.util.Optional;

/** Any bytes give a table that can be written, read again, filtered and shown as a page. */
final class SourcetableTarget implements Target {
  private static final GeodeticPosition HERE = new GeodeticPosition(48, 11, 0);

  /** The first line also serves as a filter. */
  @Override
  public List<byte[]> seeds() {
    return List.of(
        Bytes.of("STR;;;;;;;;DEU|!(A*&B);>48&<=50\n" + Samples.TABLE),
        Bytes.of("filter=STR;;;;*1077(1)*;=2;;;;~48.1;~11&strict=1\n" + Samples.TABLE),
        ("\ufeffstr;<b>M\u00fcnchen</b>;\"&\n" + Samples.TABLE).getBytes(UTF_8),
        Samples.TABLE.getBytes(UTF_16));
  }

  @Override
  public void check(byte[] input) {
    Sourcetable table = Sourcetable.parse(input);
    requireSame(
        table.entries(),
        Sourcetable.parse(table.format().getBytes(UTF_8)).entries(),
        "the table, written and read again");
    table.entries().forEach(entry -> requireOneLine(entry.line()));
    table.casters().forEach(caster -> require(caster.port().orElse(0) >= 0, "a port is a count"));
    table.streams().forEach(SourcetableTarget::requireRebuilt);
    requireSame(table.streams().size(), table.streamsNear(HERE).size(), "the streams, sorted");
    requireSame(
        tags(Sourcetable.parse(table.format().replace('<', '('))), tags(table), "the page's tags");
    filter(table, Bytes.text(input).split("\n", 2)[0]);
  }

  private static void requireRebuilt(StreamEntry stream) {
    StreamEntry rebuilt = stream.toBuilder().build();
    requireSame(Optional.of(rebuilt), SourcetableEntry.parse(rebuilt.line()), "a built record");
    requireSame(stream.mountpoint(), rebuilt.mountpoint(), "its mountpoint");
    requireSame(stream.needsAccount(), rebuilt.needsAccount(), "its need for an account");
    requireSame(stream.misc(), rebuilt.misc(), "its last column");
  }

  private static long tags(Sourcetable table) {
    return TablePage.of(table).chars().filter(next -> next == '<').count();
  }

  private static void filter(Sourcetable table, String query) {
    TableFilter filter;
    try {
      filter = TableFilter.parse(query);
    } catch (IllegalArgumentException refusal) {
      require(query.matches("(?is).*strict=1.*"), "only a strict filter is refused");
      return;
    }
    Sourcetable kept = filter.apply(table);
    require(table.entries().containsAll(kept.entries()), "a filter adds nothing");
    requireSame(kept.entries(), filter.apply(kept).entries(), "the table, filtered twice");
  }
}
