package dev.bitcast.hostile;

import dev.bitcast.cli.shared.json.JsonLines;
import dev.bitcast.cli.shared.json.JsonObjects;
import dev.bitcast.layout.Message;
import dev.bitcast.rtcm.RtcmMessage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;

/** Messages as {@code decode} writes them and as {@code encode} reads them. */
public final class MessageJson {
  private MessageJson() {}

  public static byte[] write(Message message) {
    ByteArrayOutputStream json = new ByteArrayOutputStream();
    JsonLines lines = new JsonLines(json);
    lines.line(message::accept);
    lines.flush();
    return json.toByteArray();
  }

  /** Throws {@link IllegalArgumentException} at the first mistake. */
  public static void read(InputStream json, Consumer<RtcmMessage> messages) throws IOException {
    JsonObjects objects = new JsonObjects(json, JsonObjects.Limits.RTCM);
    for (var values = objects.next(); values != null; values = objects.next()) {
      messages.accept(RtcmMessage.fromValues(values));
    }
  }
}
