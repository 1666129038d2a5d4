package dev.bitcast.server.admin;

import dev.bitcast.server.config.Configuration.Admin;
import dev.bitcast.server.config.Tiles;
import dev.bitcast.server.page.PageFiles;
import dev.bitcast.server.session.Services;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The files of the status page, and the state that it asks for each second. One thread uses it. */
final class StatusPage {
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'%s;"
          + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
          + " require-trusted-types-for 'script'";

  private static final Map<String, List<String>> FILES_BY_TYPE =
      Map.of(
          "image/svg+xml", List.of("icon.svg"),
          "text/css", List.of("base.css", "status.css", "map.css"),
          "text/javascript",
              List.of(
                  "status.js",
                  "dom.js",
                  "units.js",
                  "lists.js",
                  "mountpoints.js",
                  "rovers.js",
                  "history.js",
                  "stream.js",
                  "signals.js",
                  "map.js",
                  "overlay.js",
                  "markup.js"));

  record File(String type, String text) {
    static File of(String type, String text) {
      return new File(type + "; charset=utf-8", text);
    }
  }

  private final Services services;
  private final Watches watches;
  private final Map<String, File> files = new HashMap<>();

  StatusPage(Services services, Watches watches) {
    this.services = services;
    this.watches = watches;
    add("/", "status.html", "text/html");
    FILES_BY_TYPE.forEach((type, names) -> names.forEach(name -> add("/page/" + name, name, type)));
    files.put("/page/leaflet.js", File.of("text/javascript", PageFiles.readLeaflet("leaflet.js")));
    files.put("/page/leaflet.css", File.of("text/css", PageFiles.readLeaflet("leaflet.css")));
  }

  @Nullable File file(String path) {
    return files.get(path);
  }

  byte[] state(View view) throws IOException {
    return Documents.document(json -> new Snapshot(services, view).write(json, watches));
  }

  byte[] map() throws IOException {
    return Documents.document(json -> NetworkMap.write(json, services, tiles()));
  }

  /** Returns the Content-Security-Policy. Leaflet cancels a tile by giving it a data address. */
  String policy() {
    Tiles tiles = tiles();
    return POLICY.replace("%s", tiles == null ? "" : " data: " + tiles.origin());
  }

  private @Nullable Tiles tiles() {
    Admin admin = services.configuration().admin();
    return admin == null ? null : admin.tiles();
  }

  private void add(String path, String name, String type) {
    files.put(path, File.of(type, PageFiles.read(name)));
  }
}
