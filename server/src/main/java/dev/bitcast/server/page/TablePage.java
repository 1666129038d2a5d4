package dev.bitcast.server.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.ntrip.CasterEntry;
import dev.bitcast.ntrip.NetworkEntry;
import dev.bitcast.ntrip.Sourcetable;
import dev.bitcast.ntrip.StreamEntry;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A sourcetable for people. It is made from the table alone, so it tells no more than that. */
public final class TablePage {
  private static final String STYLE = PageFiles.read("base.css");
  private static final String[] FRAME = PageFiles.read("table.html").split("<!-- content -->", 2);
  private static final String TOP = FRAME[0].replace("<style>", "<style>" + STYLE);

  /** The page's Content-Security-Policy. */
  public static final String POLICY =
      "default-src 'none'; style-src 'sha256-"
          + sha256(STYLE)
          + "'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

  private record Column<T>(String title, Function<T, String> text) {}

  private static final List<Column<StreamEntry>> STREAMS =
      List.of(
          new Column<>("Mountpoint", StreamEntry::mountpoint),
          new Column<>(
              "Place",
              s ->
                  joined(
                      s.identifier().equals(s.mountpoint()) ? "" : s.identifier(),
                      s.country(),
                      s.network())),
          new Column<>("Position", s -> s.position().map(TablePage::degrees).orElse("")),
          new Column<>("Format", StreamEntry::format),
          new Column<>("Systems", s -> s.navSystem().replace("+", " ")),
          new Column<>("Messages (period in s)", s -> s.formatDetails().replaceAll(", *", ", ")),
          new Column<>("Receiver", StreamEntry::generator),
          new Column<>("Needs", TablePage::needs));

  private static final List<Column<NetworkEntry>> NETWORKS =
      List.of(
          new Column<>("Network", NetworkEntry::identifier),
          new Column<>("Operator", NetworkEntry::operator),
          new Column<>("Website", NetworkEntry::website),
          new Column<>("Registration", NetworkEntry::registration));

  private static final List<Column<CasterEntry>> CASTERS =
      List.of(
          new Column<>("Caster", CasterEntry::identifier),
          new Column<>(
              "Address", c -> c.host() + (c.port().isPresent() ? ":" + c.port().getAsInt() : "")),
          new Column<>("Operator", CasterEntry::operator),
          new Column<>("Country", CasterEntry::country));

  private TablePage() {}

  public static String of(Sourcetable table) {
    StringBuilder html = new StringBuilder(TOP);
    if (table.streams().isEmpty()) {
      html.append("<p class=\"card empty\">No mountpoint is on offer now.</p>\n");
    }
    section(html, "Mountpoints", STREAMS, table.streams());
    section(html, "Networks", NETWORKS, table.networks());
    section(html, "Casters", CASTERS, table.casters());
    return html.append(FRAME[1]).toString();
  }

  private static <T> void section(
      StringBuilder html, String title, List<Column<T>> columns, List<T> entries) {
    if (entries.isEmpty()) {
      return;
    }
    html.append("<section class=\"card\"><header><h2>").append(title).append("</h2></header>\n");
    html.append("<table class=\"records\"><thead><tr>");
    columns.forEach(column -> html.append("<th>").append(column.title).append("</th>"));
    html.append("</tr></thead><tbody>\n");
    for (T entry : entries) {
      html.append("<tr>");
      for (Column<T> column : columns) {
        html.append("<td data-label=\"").append(column.title).append("\">");
        html.append(escape(column.text.apply(entry))).append("</td>");
      }
      html.append("</tr>\n");
    }
    html.append("</tbody></table></section>\n");
  }

  private static String needs(StreamEntry stream) {
    return joined(
        stream.needsAccount() ? "an account" : "",
        stream.wantsPosition() ? "your position" : "",
        stream.fee() ? "a fee" : "");
  }

  private static String degrees(GeodeticPosition at) {
    return String.format(Locale.ROOT, "%.2f, %.2f", at.latitude(), at.longitude());
  }

  private static String joined(String... parts) {
    return Stream.of(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining(", "));
  }

  /** Enough for an element's content, and no text from the table goes anywhere else. */
  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  private static String sha256(String text) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return Base64.getEncoder().encodeToString(digest);
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every JVM has SHA-256", e);
    }
  }
}
