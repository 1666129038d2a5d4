package dev.bitcast.server.session;

import dev.bitcast.ntrip.Gga;
import dev.bitcast.ntrip.SourcetableEntry;
import dev.bitcast.ntrip.StreamEntry;
import dev.bitcast.ntrip.internal.HeaderBlock;
import dev.bitcast.server.access.Credentials;
import dev.bitcast.server.access.PeerText;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A request of either NTRIP version, read as leniently as its meaning allows. */
record Request(
    String method,
    String mountpoint,
    String query,
    @Nullable Credentials credentials,
    HeaderBlock headers) {

  private static final Pattern PROTOCOL = Pattern.compile("(?i)(?<![^ \t])HTTP/[\\d.]+$");
  private static final Pattern BLANKS = Pattern.compile("[ \t]+");
  private static final Pattern OUTER_SLASHES = Pattern.compile("^/+|/$");
  private static final Pattern VERSION_2 = Pattern.compile("(?i)(NTRIP/)?2.*");
  private static final Pattern ORIGIN = Pattern.compile("(?i)[a-z]+://(?:([^/]*)@)?[^/?]*");

  /** How replies are worded. */
  enum Dialect {
    NTRIP_1,
    NTRIP_2,
    /** For a tool that knows only HTTP, and would choke on an NTRIP 1 status line. */
    HTTP
  }

  static Request parse(HeaderBlock headers) {
    String line = PROTOCOL.matcher(headers.startLine()).replaceFirst("").trim();
    String[] words = BLANKS.split(line, 2);
    String method = words[0].toUpperCase(Locale.ROOT);
    String target = words.length > 1 ? words[1] : "";
    Credentials credentials =
        headers.header("Authorization").map(Credentials::ofHeader).orElse(null);
    if (method.equals("SOURCE")) {
      // The password may hold blanks, and the name cannot.
      int last = Math.max(target.lastIndexOf(' '), target.lastIndexOf('\t'));
      if (last >= 0) {
        credentials = new Credentials(null, PeerText.decode(target.substring(0, last).trim()));
      }
      target = target.substring(last + 1);
    }
    Matcher origin = ORIGIN.matcher(target);
    if (origin.lookingAt()) {
      if (credentials == null && origin.group(1) != null) {
        credentials = Credentials.ofPair(PeerText.unescape(origin.group(1)));
      }
      target = target.substring(origin.end());
    }
    String[] pathAndQuery = target.split("\\?", 2);
    String mountpoint =
        OUTER_SLASHES.matcher(PeerText.unescape(pathAndQuery[0]).trim()).replaceAll("");
    String query = pathAndQuery.length > 1 ? PeerText.unescape(pathAndQuery[1]) : "";
    return new Request(method, mountpoint, query, credentials, headers);
  }

  boolean isUpload() {
    return method.equals("SOURCE") || method.equals("POST");
  }

  Dialect dialect() {
    if (method.equals("SOURCE")) {
      return Dialect.NTRIP_1;
    }
    Optional<String> version = headers.header("Ntrip-Version");
    if (method.equals("POST") || version.filter(VERSION_2.asMatchPredicate()).isPresent()) {
      return Dialect.NTRIP_2;
    }
    String agent = agent().toUpperCase(Locale.ROOT);
    if (version.isPresent() || agent.contains("NTRIP")) {
      return Dialect.NTRIP_1;
    }
    // Rovers built on a browser engine exist, so only a table is withheld from "Mozilla".
    boolean wellFormed =
        headers.startLine().endsWith("HTTP/1.1") && headers.header("Host").isPresent();
    boolean tool = agent.startsWith("CURL/") || agent.startsWith("WGET/");
    boolean http =
        mountpoint.isEmpty()
            ? wellFormed || tool || agent.startsWith("MOZILLA/")
            : wellFormed && (tool || headers.header("Sec-Fetch-Mode").isPresent());
    return http ? Dialect.HTTP : Dialect.NTRIP_1;
  }

  /** Tells a person's browser from the NTRIP clients that borrow its name or its engine. */
  boolean wantsPage() {
    String accept = headers.header("Accept").orElse("");
    // Unasked, Delphi's Indy accepts HTML as Mozilla/3.0, and Java accepts it along with GIF.
    return dialect() == Dialect.HTTP
        && agent().startsWith("Mozilla/5")
        && accept.contains("text/html")
        && !accept.contains("image/gif");
  }

  String agent() {
    return text(headers.header("Source-Agent").or(() -> headers.header("User-Agent")).orElse(""));
  }

  boolean expectsContinue() {
    return headers.header("Expect").filter("100-continue"::equalsIgnoreCase).isPresent();
  }

  /** Returns a position from {@code Ntrip-GGA}, or from a bare line among the headers. */
  Optional<Gga> gga() {
    return headers.lines().stream()
        .filter(line -> line.contains("$"))
        .flatMap(line -> Gga.parse(line.substring(line.indexOf('$'))).stream())
        .findFirst();
  }

  /** Returns the descriptive columns that a source sent, with or without the two in front. */
  StreamEntry declaredEntry() {
    String sent =
        PeerText.decode(headers.header("Ntrip-STR").or(() -> headers.header("STR")).orElse(""));
    String prefix =
        sent.startsWith("STR;")
            ? ""
            : sent.startsWith(mountpoint + ";") && sent.split(";", -1).length > 17
                ? "STR;"
                : "STR;" + mountpoint + ";";
    StreamEntry.Builder entry = StreamEntry.builder(mountpoint);
    if (SourcetableEntry.parse(prefix + sent).orElse(null) instanceof StreamEntry declared) {
      entry
          .identifier(PeerText.printable(declared.identifier()))
          .format(PeerText.printable(declared.format()))
          .formatDetails(PeerText.printable(declared.formatDetails()))
          .carrier(Math.min(2, declared.carrier().orElse(0)))
          .navSystem(PeerText.printable(declared.navSystem()))
          .network(PeerText.printable(declared.network()))
          .country(PeerText.printable(declared.country()))
          .generator(PeerText.printable(declared.generator()))
          .misc(PeerText.printable(declared.misc()).replace(';', ','));
      declared.position().ifPresent(entry::position);
    }
    return entry.build();
  }

  private static String text(String latin) {
    return PeerText.printable(PeerText.decode(latin));
  }
}
