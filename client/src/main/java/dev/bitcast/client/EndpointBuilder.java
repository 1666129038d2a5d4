package dev.bitcast.client;

import static dev.bitcast.client.Url.require;

import dev.bitcast.ntrip.StreamEntry;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** The part of a {@link LinkBuilder} that says where to connect; each fallback has its own. */
final class EndpointBuilder {
  private static final List<String> SCHEMES =
      List.of("ntrip", "ntrips", "tcp", "tcp-listen", "serial");
  private static final String VERSION =
      Objects.requireNonNullElse(Link.class.getPackage().getImplementationVersion(), "0");

  Credentials credentials = Credentials.NONE;
  NtripVersion version = NtripVersion.AUTO;
  String product = "Bitcast/" + VERSION;
  boolean tls;
  @Nullable StreamEntry entry;
  @Nullable SslContext context;
  @Nullable Path trusted;
  @Nullable Path chain;
  @Nullable Path key;
  @Nullable Url proxy;
  private final Endpoint place;

  EndpointBuilder(Endpoint place) {
    this.place = place;
  }

  EndpointBuilder(Url url) {
    require(
        SCHEMES.contains(url.scheme()),
        "a link starts with ntrip://, ntrips://, tcp://, tcp-listen:// or serial://");
    credentials = url.credentials();
    tls = url.scheme().equals("ntrips");
    if (url.scheme().startsWith("tcp")) {
      require(url.port() >= 0, "the port is missing");
      require(
          credentials.isEmpty() && url.path().isEmpty() && url.query().isEmpty(),
          "a TCP link has only a host and a port; for a caster use ntrip://");
    }
    place =
        switch (url.scheme()) {
          case "serial" -> SerialSettings.parse(url).endpoint();
          case "tcp-listen" -> new Endpoint.Listen(url);
          default -> new Endpoint.Tcp(url, null, null);
        };
    if (!(place instanceof Endpoint.Local)) {
      require(!url.host().isEmpty(), "the host is missing; to listen on every address use 0.0.0.0");
      require(url.port() != 0 || place instanceof Endpoint.Listen, "the port cannot be 0");
    }
  }

  Endpoint build() {
    if (!(place instanceof Endpoint.Tcp socket)) {
      require(!tls, "TLS needs a link that connects to a host");
      return place;
    }
    require(tls || (trusted == null && chain == null), "certificates need TLS, as with ntrips://");
    Url url = socket.url().withCredentials(credentials);
    Endpoint.Tcp tcp =
        new Endpoint.Tcp(
            url.port() < 0 ? url.withPort(tls ? 443 : 2101) : url,
            tls ? tlsContext() : null,
            proxy);
    return url.scheme().equals("tcp") ? tcp : new Endpoint.Ntrip(tcp, version, product, entry);
  }

  private SslContext tlsContext() {
    if (context != null) {
      require(trusted == null && chain == null, "give a TLS context or certificates, not both");
      return context;
    }
    SslContextBuilder builder = SslContextBuilder.forClient();
    if (trusted != null) {
      builder.trustManager(readable(trusted));
    }
    if (chain != null && key != null) {
      File chainFile = readable(chain);
      File keyFile = readable(key);
      try {
        builder.keyManager(chainFile, keyFile);
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            e.getMessage() + "; both must be PEM, and 'openssl pkey' converts a key to PKCS #8", e);
      }
    }
    try {
      return builder.build();
    } catch (SSLException e) {
      throw new IllegalArgumentException("cannot set up TLS: " + e.getMessage(), e);
    }
  }

  private static File readable(Path file) {
    require(Files.isReadable(file) && !Files.isDirectory(file), "cannot read " + file);
    return file.toFile();
  }
}
