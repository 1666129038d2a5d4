package dev.bitcast.server.access;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import dev.bitcast.server.config.Account;
import io.netty.util.NetUtil;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What the caster and a login service say to each other. */
public final class LoginJson {
  public static final int MAX_ANSWER_BYTES = 64 << 10;

  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(32).build())
          .build();

  private LoginJson() {}

  static byte[] question(LoginQuestion login) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = JSON.createGenerator(bytes)) {
      json.writeStartObject();
      json.writeStringField("role", login.upload() ? "source" : "rover");
      json.writeStringField("user", login.user());
      json.writeStringField("password", login.password());
      json.writeStringField("mountpoint", login.mountpoint());
      json.writeStringField("address", NetUtil.toAddressString(login.address().getAddress()));
      json.writeBooleanField("tls", login.tls());
      json.writeStringField("agent", login.agent());
      json.writeEndObject();
    }
    return bytes.toByteArray();
  }

  /**
   * Reads an answer, which is empty for a no. Only {@code "allow": true} is a yes, so that a wrong
   * URL that answers everything lets nobody in.
   *
   * @throws IllegalArgumentException with one line on what is wrong
   */
  public static Optional<Grant> answer(byte[] body) {
    if (body.length > MAX_ANSWER_BYTES) {
      throw new IllegalArgumentException("it is longer than " + MAX_ANSWER_BYTES + " bytes");
    }
    try (JsonParser json = JSON.createParser(body)) {
      require(json.nextToken() == JsonToken.START_OBJECT, "it is no JSON object");
      JsonToken allow = JsonToken.VALUE_NULL;
      Grant grant = Grant.PLAIN;
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String key = json.currentName();
        JsonToken value = json.nextToken();
        if (key.equals("allow")) {
          allow = value;
        } else if (value != JsonToken.VALUE_NULL) {
          grant = withTerm(grant, key, json);
        }
        json.skipChildren();
      }
      require(json.nextToken() == null, "more follows the JSON object");
      require(allow.isBoolean(), "'allow' must be true or false");
      return allow == JsonToken.VALUE_TRUE ? Optional.of(grant) : Optional.empty();
    } catch (IOException e) {
      // Its message quotes the text, which may echo the password.
      throw new IllegalArgumentException("it is no valid JSON", e);
    }
  }

  private static Grant withTerm(Grant grant, String key, JsonParser json) throws IOException {
    try {
      return switch (key) {
        case "account" -> grant.withAccount(text(json));
        case "connections" -> grant.withConnections(integer(json));
        case "expires" -> grant.withExpiry(Account.expiry(text(json)));
        case "bases" -> grant.withBases(texts(json));
        default -> grant;
      };
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          key + ": " + PeerText.printable(String.valueOf(e.getMessage())), e);
    }
  }

  private static int integer(JsonParser json) throws IOException {
    require(json.currentToken() == JsonToken.VALUE_NUMBER_INT, "must be a whole number");
    return json.getIntValue();
  }

  private static String text(JsonParser json) throws IOException {
    require(json.currentToken() == JsonToken.VALUE_STRING, "must be text");
    return json.getText();
  }

  private static List<String> texts(JsonParser json) throws IOException {
    if (json.currentToken() != JsonToken.START_ARRAY) {
      return List.of(text(json));
    }
    List<String> texts = new ArrayList<>();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      texts.add(text(json));
    }
    return texts;
  }

  private static void require(boolean condition, String problem) {
    if (!condition) {
      throw new IllegalArgumentException(problem);
    }
  }
}
