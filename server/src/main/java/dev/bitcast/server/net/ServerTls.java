package dev.bitcast.server.net;

import dev.bitcast.ntrip.internal.Pem;
import dev.bitcast.server.config.CertificateValidity;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.security.KeyStore.PrivateKeyEntry;
import java.security.cert.X509Certificate;
import java.util.List;

/** What the TLS port proves itself with. */
public record ServerTls(SslContext context, CertificateValidity validity) {
  /** Blocks on the files, and fails with a message that names the one at fault. */
  public static ServerTls read(Path certificate, Path key) throws IOException {
    PrivateKeyEntry identity = Pem.identity(certificate, key);
    X509Certificate[] chain = (X509Certificate[]) identity.getCertificateChain();
    return new ServerTls(
        SslContextBuilder.forServer(identity.getPrivateKey(), chain)
            .protocols("TLSv1.3", "TLSv1.2")
            .build(),
        CertificateValidity.of(List.of(chain)));
  }
}
