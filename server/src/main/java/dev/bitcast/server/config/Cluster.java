package dev.bitcast.server.config;

import static java.util.Objects.requireNonNullElse;

import dev.bitcast.server.yaml.Section;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How to reach the other casters.
 *
 * @param secret the user's password, or without a user a token; a server's own comes first
 */
public record Cluster(
    String name,
    List<NatsServer> servers,
    @Nullable String user,
    @Nullable String secret,
    @Nullable Path credentials,
    @Nullable Tls tls) {

  /** PEM files: the authorities to trust in place of the system's, and this node's identity. */
  public record Tls(@Nullable Path ca, @Nullable Path certificate, @Nullable Path key) {}

  /** Servers that are {@code given} win over those of the section. */
  static Cluster read(Section section, List<NatsServer> given, Function<String, Path> files) {
    List<NatsServer> written =
        section.list("servers", NatsServer::parseAll).stream().flatMap(List::stream).toList();
    String name = section.value("name", Cluster::validName);
    String user = section.text("user");
    String password = section.text("password");
    String token = section.value("token", NatsServer::validToken);
    Path credentials = section.value("credentials", files);
    Tls tls = section.section("tls", tlsFiles -> readTls(tlsFiles, files));
    if (given.isEmpty() && written.isEmpty()) {
      section.required("servers", text -> text);
    }
    if ((user == null) != (password == null)) {
      section.required(user == null ? "user" : "password", text -> text);
    }
    if (user != null && token != null) {
      throw section.mistake("token", "cannot be combined with 'user'");
    }
    return new Cluster(
        requireNonNullElse(name, "bitcast"),
        given.isEmpty() ? written : given,
        user,
        user != null ? password : token,
        credentials,
        tls);
  }

  private static Tls readTls(Section section, Function<String, Path> files) {
    Path ca = section.value("ca", files);
    Path certificate = section.value("certificate", files);
    Path key = section.value("key", files);
    if (certificate == null && key != null) {
      throw section.mistake("key", "needs 'certificate'");
    }
    return new Tls(ca, certificate, key != null ? key : certificate);
  }

  private static String validName(String name) {
    if (!name.matches("[A-Za-z0-9][A-Za-z0-9_-]{0,31}")) {
      throw new IllegalArgumentException(
          "must be 1 to 32 letters, digits, '_' or '-', not '" + name + "'");
    }
    return name;
  }

  @Override
  public String toString() {
    return name; // The rest holds secrets.
  }
}
