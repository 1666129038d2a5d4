package dev.bitcast.ntrip.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore.PrivateKeyEntry;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Loads a certificate chain and key. Netty's own reader takes PKCS #8 keys only, and does not
 * notice a key that belongs to another certificate, as happens halfway through a renewal.
 */
public final class Pem {
  private static final int MAX_BYTES = 1 << 20;
  private static final Pattern BLOCK =
      Pattern.compile("-----BEGIN ([A-Z0-9 ]+)-----(.*?)-----END \\1-----", Pattern.DOTALL);
  private static final int SEQUENCE = 0x30;
  private static final int OCTET_STRING = 0x04;
  private static final byte[] VERSION_ZERO = {0x02, 0x01, 0x00};

  private Pem() {}

  /**
   * Reads a chain and its key. It blocks, and fails with a message that names the file at fault.
   */
  public static PrivateKeyEntry identity(Path certificate, Path key) throws IOException {
    List<X509Certificate> chain = readChain(certificate);
    PublicKey publicKey = chain.get(0).getPublicKey();
    List<MatchResult> keys = blocks(key, "PRIVATE KEY");
    if (keys.get(0).group().contains("ENCRYPTED")) {
      throw new IOException(key + " is encrypted; remove its passphrase with 'openssl pkey'");
    }
    try {
      PrivateKey privateKey = readKey(keys.get(0), publicKey);
      requirePair(privateKey, publicKey);
      return new PrivateKeyEntry(privateKey, chain.toArray(new X509Certificate[0]));
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      throw new IOException(key + " is not the key of the first certificate in " + certificate, e);
    }
  }

  /** Reads every certificate of a file. */
  public static List<X509Certificate> readChain(Path file) throws IOException {
    List<X509Certificate> chain = new ArrayList<>();
    try {
      CertificateFactory factory = CertificateFactory.getInstance("X.509");
      for (MatchResult block : blocks(file, "CERTIFICATE")) {
        chain.add(
            (X509Certificate) factory.generateCertificate(new ByteArrayInputStream(body(block))));
      }
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      throw new IOException(file + " holds a damaged certificate", e);
    }
    return chain;
  }

  private static PrivateKey readKey(MatchResult block, PublicKey publicKey)
      throws GeneralSecurityException {
    byte[] encoded = body(block);
    if (!block.group(1).equals("PRIVATE KEY")) {
      // An "RSA" or "EC PRIVATE KEY" is the inside of PKCS #8; the certificate has the rest.
      byte[] info = publicKey.getEncoded();
      int start = (info[1] & 0x80) == 0 ? 2 : 2 + (info[1] & 0x7F);
      byte[] algorithm = Arrays.copyOfRange(info, start, start + 2 + (info[start + 1] & 0x7F));
      encoded = der(SEQUENCE, VERSION_ZERO, algorithm, der(OCTET_STRING, encoded));
    }
    return KeyFactory.getInstance(publicKey.getAlgorithm())
        .generatePrivate(new PKCS8EncodedKeySpec(encoded));
  }

  private static void requirePair(PrivateKey privateKey, PublicKey publicKey)
      throws GeneralSecurityException {
    Signature signature =
        Signature.getInstance(
            switch (publicKey.getAlgorithm()) {
              case "RSA" -> "SHA256withRSA";
              case "EC" -> "SHA256withECDSA";
              default -> publicKey.getAlgorithm();
            });
    signature.initSign(privateKey);
    signature.update(VERSION_ZERO);
    byte[] signed = signature.sign();
    signature.initVerify(publicKey);
    signature.update(VERSION_ZERO);
    if (!signature.verify(signed)) {
      throw new GeneralSecurityException("the keys are no pair");
    }
  }

  private static byte[] der(int tag, byte[]... parts) {
    int length = Arrays.stream(parts).mapToInt(part -> part.length).sum();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(tag);
    if (length > 0xFF) {
      out.write(0x82);
      out.write(length >> 8);
    } else if (length > 0x7F) {
      out.write(0x81);
    }
    out.write(length);
    Arrays.stream(parts).forEach(out::writeBytes);
    return out.toByteArray();
  }

  private static List<MatchResult> blocks(Path file, String kind) throws IOException {
    byte[] bytes = SmallFiles.read(file, MAX_BYTES);
    String text = new String(bytes, SmallFiles.isUtf16(bytes) ? UTF_16 : ISO_8859_1);
    List<MatchResult> blocks =
        BLOCK.matcher(text).results().filter(block -> block.group(1).endsWith(kind)).toList();
    if (blocks.isEmpty()) {
      throw new IOException(file + " holds no " + kind + " in PEM form");
    }
    return blocks;
  }

  private static byte[] body(MatchResult block) {
    return Base64.getMimeDecoder().decode(block.group(2));
  }
}
