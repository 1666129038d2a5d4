package dev.bitcast.command;

import dev.bitcast.testing.Needs;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Makes PEM files with OpenSSL. */
public final class Certificates {
  private static final String REQUEST =
      "req -x509 -nodes -newkey rsa:2048 -subj /CN=caster -addext subjectAltName=IP:127.0.0.1";

  private Certificates() {}

  /** Writes a self-signed certificate for 127.0.0.1, and its key. */
  public static void issue(Path certificate, Path key) {
    Stream<Stream<?>> command =
        Stream.of(
            Stream.of(Needs.program("openssl")),
            Stream.of(REQUEST.split(" ", -1)),
            Stream.of("-out", certificate, "-keyout", key));
    Run.of(new byte[0], command.flatMap(words -> words).toArray()).succeeded();
  }
}
