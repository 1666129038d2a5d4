package dev.bitcast.server.admin;

import dev.bitcast.server.page.PageFiles;
import dev.bitcast.server.session.Services;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The files of the status page, and the state that it asks for each second. One thread uses it. */
final class StatusPage {
  static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
          + " base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
          + " require-trusted-types-for 'script'";

  private static final Map<String, List<String>> FILES_BY_TYPE =
      Map.of(
          "image/svg+xml", List.of("icon.svg"),
          "text/css", List.of("base.css", "status.css"),
          "text/javascript",
              List.of("status.js", "dom.js", "units.js", "lists.js", "stream.js", "signals.js"));

  record File(String type, String text) {}

  private final Services services;
  private final Watches watches;
  private final Map<String, File> files = new HashMap<>();

  StatusPage(Services services, Watches watches) {
    this.services = services;
    this.watches = watches;
    add("/", "status.html", "text/html");
    FILES_BY_TYPE.forEach((type, names) -> names.forEach(name -> add("/page/" + name, name, type)));
  }

  @Nullable File file(String path) {
    return files.get(path);
  }

  byte[] state(View view) throws IOException {
    return Documents.document(json -> new Snapshot(services, view).write(json, watches));
  }

  private void add(String path, String name, String type) {
    files.put(path, new File(type + "; charset=utf-8", PageFiles.read(name)));
  }
}
