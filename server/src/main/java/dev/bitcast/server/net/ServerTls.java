package dev.bitcast.server.net;

import static java.util.Objects.requireNonNull;

import dev.bitcast.ntrip.internal.Pem;
import dev.bitcast.server.config.CertificateValidity;
import dev.bitcast.server.config.Configuration.Tls;
import io.netty.handler.ssl.ClientAuth;
import io.netty.handler.ssl.IdentityCipherSuiteFilter;
import io.netty.handler.ssl.JdkSslContext;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import java.io.IOException;
import java.security.KeyStore.PrivateKeyEntry;
import java.security.cert.X509Certificate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the TLS port proves itself with. A context that a program made hides its validity. */
public record ServerTls(SslContext context, @Nullable CertificateValidity validity) {
  private static final String[] PROTOCOLS = {"TLSv1.3", "TLSv1.2"};

  /** Blocks on the files, and fails with a message that names the one at fault. */
  public static ServerTls read(Tls settings) throws IOException {
    if (settings.context() != null) {
      return new ServerTls(
          new JdkSslContext(
              settings.context(),
              false,
              null,
              IdentityCipherSuiteFilter.INSTANCE,
              null,
              ClientAuth.NONE,
              PROTOCOLS,
              false),
          null);
    }
    PrivateKeyEntry identity =
        Pem.identity(requireNonNull(settings.certificate()), requireNonNull(settings.key()));
    X509Certificate[] chain = (X509Certificate[]) identity.getCertificateChain();
    return new ServerTls(
        SslContextBuilder.forServer(identity.getPrivateKey(), chain).protocols(PROTOCOLS).build(),
        CertificateValidity.of(List.of(chain)));
  }
}
