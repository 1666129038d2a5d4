package dev.bitcast.client;

import static dev.bitcast.client.internal.net.Url.require;
import static java.util.Objects.requireNonNull;

import dev.bitcast.client.internal.file.RotatingFiles;
import dev.bitcast.client.internal.net.Endpoint;
import dev.bitcast.client.internal.net.ListenEndpoint;
import dev.bitcast.client.internal.net.Medium;
import dev.bitcast.client.internal.net.TcpEndpoint;
import dev.bitcast.client.internal.net.Url;
import dev.bitcast.client.internal.net.UrlLogin;
import dev.bitcast.client.internal.ntrip.NtripEndpoint;
import dev.bitcast.client.internal.serial.DeviceEndpoint;
import dev.bitcast.client.internal.serial.SerialSettings;
import dev.bitcast.client.internal.udp.UdpEndpoint;
import dev.bitcast.ntrip.StreamEntry;
import dev.bitcast.ntrip.internal.Pem;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.security.KeyStore.PrivateKeyEntry;
import java.security.cert.X509Certificate;
import java.time.Clock;
import java.util.List;
import java.util.Objects;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** The part of a {@link LinkBuilder} that says where to connect; each fallback has its own. */
final class EndpointBuilder {
  private static final List<String> SCHEMES =
      List.of("ntrip", "ntrips", "tcp", "tcp-listen", "udp", "udp-listen", "serial");
  private static final String VERSION =
      Objects.requireNonNullElse(Link.class.getPackage().getImplementationVersion(), "0");

  UrlLogin login = UrlLogin.NONE;
  NtripVersion version = NtripVersion.AUTO;
  String product = "Bitcast/" + VERSION;
  boolean tls;
  @Nullable StreamEntry entry;
  @Nullable SslContext context;
  @Nullable Path trusted;
  @Nullable Path chain;
  @Nullable Path key;
  @Nullable Url proxy;
  private final @Nullable Endpoint place;
  private @Nullable FilePattern files;

  EndpointBuilder(Endpoint place) {
    this.place = place;
  }

  EndpointBuilder(FilePattern files) {
    this.files = files;
    place = null;
  }

  EndpointBuilder(Url url) {
    require(
        SCHEMES.contains(url.scheme()),
        "a link starts with ntrip://, ntrips://, tcp://, tcp-listen://, udp://, udp-listen:// or serial://");
    login = url.login();
    tls = url.scheme().equals("ntrips");
    if (url.scheme().startsWith("tcp") || url.scheme().startsWith("udp")) {
      require(url.port() >= 0, "the port is missing");
      require(
          login.isEmpty() && url.path().isEmpty() && url.query().isEmpty(),
          "a TCP or UDP link has only a host and a port; for a caster use ntrip://");
    }
    place =
        switch (url.scheme()) {
          case "serial" -> SerialSettings.parse(url).endpoint();
          case "tcp-listen" -> new ListenEndpoint(url);
          case "udp", "udp-listen" -> new UdpEndpoint(url, url.scheme().equals("udp-listen"));
          default -> new TcpEndpoint(url, null, null);
        };
    require(
        !url.scheme().equals("udp") || !url.host().matches("|0\\.0\\.0\\.0|::"),
        "udp:// sends to a host; to receive, write udp-listen://0.0.0.0:" + url.port());
    if (place.medium().isRemote()) {
      require(!url.host().isEmpty(), "the host is missing; to listen on every address use 0.0.0.0");
      require(url.port() != 0 || place.listens(), "the port cannot be 0");
    }
  }

  /** Files need the clock for their names, and to know whether each write is a whole packet. */
  Endpoint build(Clock clock, boolean inPackets) {
    if (!(place instanceof TcpEndpoint socket)) {
      require(!tls, "TLS needs a link that connects to a host by TCP");
      return place != null ? place : rotating(requireNonNull(files), clock, inPackets);
    }
    require(tls || (trusted == null && chain == null), "certificates need TLS, as with ntrips://");
    Url url = socket.url().withLogin(login);
    TcpEndpoint tcp =
        new TcpEndpoint(
            url.port() < 0 ? url.withPort(tls ? 443 : 2101) : url,
            tls ? tlsContext() : null,
            proxy);
    int number =
        switch (version) {
          case AUTO -> NtripEndpoint.ANY_VERSION;
          case V1 -> 1;
          case V2 -> 2;
        };
    return url.scheme().equals("tcp") ? tcp : new NtripEndpoint(tcp, number, product, entry);
  }

  private static Endpoint rotating(FilePattern names, Clock clock, boolean inPackets) {
    return new DeviceEndpoint(
        names.toString(), Medium.FILES, () -> new RotatingFiles(names::pathAt, clock, inPackets));
  }

  private SslContext tlsContext() {
    if (context != null) {
      require(trusted == null && chain == null, "give a TLS context or certificates, not both");
      return context;
    }
    SslContextBuilder builder = SslContextBuilder.forClient();
    try {
      if (trusted != null) {
        builder.trustManager(Pem.readChain(trusted));
      }
      if (chain != null && key != null) {
        PrivateKeyEntry identity = Pem.identity(chain, key);
        builder.keyManager(
            identity.getPrivateKey(), (X509Certificate[]) identity.getCertificateChain());
      }
      return builder.build();
    } catch (SSLException e) {
      throw new IllegalArgumentException("cannot set up TLS: " + e.getMessage(), e);
    } catch (IOException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }
}
