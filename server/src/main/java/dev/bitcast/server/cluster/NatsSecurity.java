package dev.bitcast.server.cluster;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bitcast.ntrip.internal.Pem;
import dev.bitcast.ntrip.internal.SmallFiles;
import dev.bitcast.server.config.Cluster;
import dev.bitcast.server.config.NatsServer;
import io.nats.client.AuthHandler;
import io.nats.client.Nats;
import io.nats.client.Options;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509ExtendedTrustManager;
import org.jspecify.annotations.Nullable;

/** Gives the NATS client its credentials and certificates. It blocks on their files. */
final class NatsSecurity {
  private static final int MAX_CREDENTIALS_BYTES = 64 << 10;
  private static final Pattern CREDENTIALS =
      Pattern.compile(
          "(eyJ[\\w-]++\\.[\\w-]++\\.[\\w-]++).*?\\b(SU[A-Z2-7]{56})\\b", Pattern.DOTALL);

  private NatsSecurity() {}

  static void apply(Cluster cluster, NatsServer server, Options.Builder options)
      throws Misconfigured {
    String user = server.secret() != null ? server.user() : cluster.user();
    String secret = server.secret() != null ? server.secret() : cluster.secret();
    if (secret != null && user != null) {
      options.userInfo(user, secret);
    } else if (secret != null) {
      options.token(secret.toCharArray());
    }
    try {
      if (cluster.credentials() != null) {
        options.authHandler(credentials(cluster.credentials()));
      }
      Cluster.Tls tls = cluster.tls();
      if (tls != null || server.tls()) {
        // Otherwise the client would hand TLS an address in place of the name.
        options.noResolveHostnames();
        options.sslContext(context(tls != null ? tls : new Cluster.Tls(null, null, null)));
      }
    } catch (IOException | GeneralSecurityException e) {
      throw new Misconfigured(String.valueOf(e.getMessage()), e);
    }
  }

  private static AuthHandler credentials(Path file) throws IOException {
    // Without zeros, a file saved as UTF-16 reads the same.
    String text = new String(SmallFiles.read(file, MAX_CREDENTIALS_BYTES), ISO_8859_1);
    Matcher parts = CREDENTIALS.matcher(text.replace("\0", ""));
    if (!parts.find()) {
      throw new IOException(file + " holds no NATS user JWT and seed");
    }
    AuthHandler handler =
        Nats.staticCredentials(parts.group(1).toCharArray(), parts.group(2).toCharArray());
    try {
      handler.getID();
    } catch (IllegalStateException e) {
      throw new IOException(file + " holds a damaged seed", e);
    }
    return handler;
  }

  private static SSLContext context(Cluster.Tls files)
      throws IOException, GeneralSecurityException {
    KeyManager[] identity = null;
    if (files.certificate() != null && files.key() != null) {
      KeyStore store = emptyStore();
      char[] password = {'-'};
      store.setEntry(
          "client",
          Pem.identity(files.certificate(), files.key()),
          new KeyStore.PasswordProtection(password));
      KeyManagerFactory keys =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      keys.init(store, password);
      identity = keys.getKeyManagers();
    }
    TrustManagerFactory trust =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    trust.init(authorities(files.ca()));
    TrustManager named = new HostCheck((X509ExtendedTrustManager) trust.getTrustManagers()[0]);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(identity, new TrustManager[] {named}, null);
    return context;
  }

  /** Null stands for the system's. */
  private static @Nullable KeyStore authorities(@Nullable Path file)
      throws IOException, GeneralSecurityException {
    if (file == null) {
      return null;
    }
    KeyStore store = emptyStore();
    for (X509Certificate authority : Pem.readChain(file)) {
      store.setCertificateEntry("ca" + store.size(), authority);
    }
    return store;
  }

  private static KeyStore emptyStore() throws IOException, GeneralSecurityException {
    KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
    store.load(null, null);
    return store;
  }

  /** The NATS client checks a server's chain but not its name, and offers no hook to its socket. */
  private static final class HostCheck extends X509ExtendedTrustManager {
    private final X509ExtendedTrustManager chains;

    HostCheck(X509ExtendedTrustManager chains) {
      this.chains = chains;
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type, Socket socket)
        throws CertificateException {
      SSLSocket secure = (SSLSocket) socket;
      SSLParameters parameters = secure.getSSLParameters();
      parameters.setEndpointIdentificationAlgorithm("HTTPS");
      secure.setSSLParameters(parameters);
      chains.checkServerTrusted(chain, type, socket);
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type, SSLEngine engine)
        throws CertificateException {
      throw unexpected();
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type)
        throws CertificateException {
      throw unexpected();
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type, Socket socket)
        throws CertificateException {
      throw unexpected();
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type, SSLEngine engine)
        throws CertificateException {
      throw unexpected();
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type)
        throws CertificateException {
      throw unexpected();
    }

    @Override
    public X509Certificate[] getAcceptedIssuers() {
      return chains.getAcceptedIssuers();
    }

    private static CertificateException unexpected() {
      return new CertificateException("only the server behind a socket can be checked");
    }
  }
}
