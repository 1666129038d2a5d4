package dev.bitcast.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;

/** Makes PEM files with OpenSSL, and sockets that trust them. */
public final class Certificates {
  private static final String REQUEST =
      "req -x509 -nodes -newkey rsa:2048 -subj /CN=caster -addext subjectAltName=IP:127.0.0.1";

  private Certificates() {}

  /** Writes a self-signed certificate for 127.0.0.1, and its key. */
  public static void issue(Path certificate, Path key) throws IOException {
    openssl(Path.of("."), REQUEST, "-out", certificate.toString(), "-keyout", key.toString());
  }

  /** Runs OpenSSL in a folder. {@code words} is split at its spaces, and {@code more} is not. */
  public static void openssl(Path folder, String words, String... more) throws IOException {
    List<String> command = new ArrayList<>(List.of(Needs.program("openssl").toString()));
    command.addAll(List.of(words.split(" ", -1)));
    command.addAll(List.of(more));
    Process openssl =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(Redirect.DISCARD)
            .start();
    String errors = new String(openssl.getErrorStream().readAllBytes(), UTF_8);
    assertThat(openssl.onExit().join().exitValue()).as(errors).isZero();
  }

  public static SSLSocketFactory trusting(Path certificate)
      throws IOException, GeneralSecurityException {
    KeyStore trusted = KeyStore.getInstance("PKCS12");
    trusted.load(null, null);
    try (InputStream in = Files.newInputStream(certificate)) {
      trusted.setCertificateEntry(
          "trusted", CertificateFactory.getInstance("X.509").generateCertificate(in));
    }
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(trusted);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(null, trust.getTrustManagers(), null);
    return context.getSocketFactory();
  }
}
