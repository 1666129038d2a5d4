package dev.bitcast.cli;

import dev.bitcast.layout.Message;
import dev.bitcast.rtcm.RtcmMessage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;

/** Opens the JSON of {@code decode} and {@code encode} to tests outside this package. */
public final class JsonDoor {
  private JsonDoor() {}

  public static byte[] write(Message message) {
    ByteArrayOutputStream json = new ByteArrayOutputStream();
    JsonLines lines = new JsonLines(json);
    lines.line(message::accept);
    lines.flush();
    return json.toByteArray();
  }

  /** Throws {@link IllegalArgumentException} at the first mistake. */
  public static void read(InputStream json, Consumer<RtcmMessage> messages) throws IOException {
    JsonObjects objects = new JsonObjects(json);
    for (var values = objects.next(); values != null; values = objects.next()) {
      messages.accept(RtcmMessage.fromValues(values));
    }
  }
}
