package dev.bitcast.server.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/** The markup, styles and scripts that lie beside this class. */
public final class PageFiles {
  private static final String LEAFLET = "META-INF/resources/webjars/leaflet/1.9.4/dist/";

  private PageFiles() {}

  /** Returns a file of the map's library, or an empty text if a program has left that out. */
  public static String readLeaflet(String name) {
    try (InputStream in = PageFiles.class.getClassLoader().getResourceAsStream(LEAFLET + name)) {
      return in == null ? "" : new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static String read(String name) {
    try (InputStream in = PageFiles.class.getResourceAsStream(name)) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
