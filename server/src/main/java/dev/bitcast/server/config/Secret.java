package dev.bitcast.server.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import org.jspecify.annotations.Nullable;

/**
 * A password that can be checked but not read. The slow hash is computed until the right password
 * has been seen once; from then on a salted digest in memory decides. Any thread may call it.
 */
public final class Secret {
  private static final int MAX_PASSWORD_LENGTH = 256;
  private static final int ITERATIONS = 600_000;
  private static final String ALPHABET = "abcdefghijkmnpqrstuvwxyz23456789";
  private static final int GENERATED_LENGTH = 20;
  private static final Pattern HASH =
      Pattern.compile(
          "\\$pbkdf2-sha256\\$i=(1|[1-9]\\d{3,6})\\$([A-Za-z0-9+/]{22})\\$([A-Za-z0-9+/]{43})");
  private static final SecureRandom RANDOM = new SecureRandom();
  private static final byte[] DIGEST_SALT = salt();

  private record Hash(int iterations, String salt, String key) {
    String text() {
      return "$pbkdf2-sha256$i=" + iterations + "$" + salt + "$" + key;
    }
  }

  /** Matches no password. */
  static final Secret NONE = new Secret(null);

  private final @Nullable Hash hash;
  private volatile byte @Nullable [] accepted;
  private volatile byte @Nullable [] lastRefused;

  private Secret(@Nullable Hash hash) {
    this.hash = hash;
  }

  /** Wraps a password that was given in the clear, and so needs no slow hash. */
  public static Secret ofPassword(String password) {
    Secret secret = new Secret(null);
    secret.accepted = digest(usable(password));
    return secret;
  }

  /** Reads what {@link #hash} wrote. */
  public static Secret ofHash(String text) {
    Matcher parts = HASH.matcher(text);
    if (!parts.matches()) {
      throw new IllegalArgumentException("must be a hash made by 'bitcast password'");
    }
    return new Secret(new Hash(Integer.parseInt(parts.group(1)), parts.group(2), parts.group(3)));
  }

  /** Returns a salted PBKDF2 hash in the PHC string format. */
  public static String hash(String password) {
    return hash(password, ITERATIONS);
  }

  /** The same at another cost, from 1,000 to 9,999,999 iterations. */
  public static String hash(String password, int iterations) {
    if (iterations < 1000 || iterations > 9_999_999) {
      throw new IllegalArgumentException("a hash needs 1000 to 9999999 rounds");
    }
    return encode(password, iterations);
  }

  /**
   * Makes up a password of over 99 random bits, which no amount of hardware finds from a hash, so
   * it needs only {@link #hashOfGenerated}. It is easy to type: small letters and digits, none that
   * look alike. It starts with a letter, lest a spreadsheet take it for a number.
   */
  public static String generatePassword() {
    StringBuilder password = new StringBuilder();
    while (password.length() < GENERATED_LENGTH) {
      int choices = password.isEmpty() ? ALPHABET.indexOf('2') : ALPHABET.length();
      password.append(ALPHABET.charAt(RANDOM.nextInt(choices)));
    }
    return password.toString();
  }

  /** Returns a salted hash of one round, for what {@link #generatePassword} made and no other. */
  public static String hashOfGenerated(String password) {
    return encode(password, 1);
  }

  private static String encode(String password, int iterations) {
    Base64.Encoder base64 = Base64.getEncoder().withoutPadding();
    byte[] salt = salt();
    String key = base64.encodeToString(stretch(usable(password), salt, iterations));
    return new Hash(iterations, base64.encodeToString(salt), key).text();
  }

  /** Returns the text that {@link #ofHash} read. */
  public String hashText() {
    return Objects.requireNonNull(hash, "a secret without a hash").text();
  }

  /** Returns the rounds that {@link #matches} may take: none once it has seen the password. */
  public int rounds() {
    return hash == null || accepted != null ? 0 : hash.iterations;
  }

  /** Returns a short stand-in for a text, which is the same only within this process. */
  public static String fingerprint(String text) {
    return Base64.getEncoder().encodeToString(digest(text));
  }

  /** Tells whether {@link #matches} will answer without the slow hash. */
  public boolean isQuickFor(String password) {
    return accepted != null || MessageDigest.isEqual(digest(password), lastRefused);
  }

  /** Compares in constant time. It blocks unless {@link #isQuickFor} holds. */
  public boolean matches(String password) {
    byte[] digest = digest(password);
    if (accepted == null) {
      learn(password, digest);
    }
    return MessageDigest.isEqual(digest, accepted);
  }

  /** Tells, without ever blocking, whether this password has been accepted before. */
  public boolean knows(String password) {
    return MessageDigest.isEqual(digest(password), accepted);
  }

  // Synchronized, so that a crowd with one password pays for one hash.
  private synchronized void learn(String password, byte[] digest) {
    if (hash == null || isQuickFor(password)) {
      return;
    }
    Base64.Decoder base64 = Base64.getDecoder();
    byte[] key = stretch(password, base64.decode(hash.salt), hash.iterations);
    // HMAC pads its key with zeros, so the slow hash cannot tell "a" from "a\0".
    if (MessageDigest.isEqual(key, base64.decode(hash.key)) && password.indexOf(0) < 0) {
      accepted = digest;
    } else {
      lastRefused = digest;
    }
  }

  /** Returns the password if a peer can send it. */
  public static String usable(String password) {
    if (password.isEmpty() || password.length() > MAX_PASSWORD_LENGTH) {
      throw new IllegalArgumentException("a password needs 1 to 256 characters");
    }
    if (password.chars().anyMatch(Character::isISOControl)) {
      throw new IllegalArgumentException("a password cannot hold control characters");
    }
    return password;
  }

  private static byte[] salt() {
    byte[] salt = new byte[16];
    RANDOM.nextBytes(salt);
    return salt;
  }

  private static byte[] digest(String password) {
    try {
      MessageDigest sha = MessageDigest.getInstance("SHA-256");
      sha.update(DIGEST_SALT);
      return sha.digest(password.getBytes(UTF_8));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("this Java lacks SHA-256", e);
    }
  }

  private static byte[] stretch(String password, byte[] salt, int iterations) {
    try {
      return SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
          .generateSecret(new PBEKeySpec(password.toCharArray(), salt, iterations, 256))
          .getEncoded();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("this Java lacks PBKDF2", e);
    }
  }
}
