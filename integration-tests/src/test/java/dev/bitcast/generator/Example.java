package dev.bitcast.generator;

import dev.bitcast.frame.Frame;
import dev.bitcast.frame.FrameFormat;
import dev.bitcast.frame.FrameScanner;
import dev.bitcast.layout.Message;
import dev.bitcast.testing.Needs;
import io.netty.buffer.ByteBufUtil;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A compiled protocol with framing, whose classes start with {@code prefix}. */
record Example(Compiled compiled, String prefix) {
  static final Path FOLDER = Needs.projectRoot().resolve("protocol-spec/examples");

  /** Compiles one of {@code protocol-spec/examples}. */
  static Example named(String name, Path scratch) throws IOException {
    return in(Compiled.of(FOLDER.resolve(name + ".yaml"), scratch), name);
  }

  /** Picks one from those that were compiled together. */
  static Example in(Compiled compiled, String name) throws IOException {
    Path layout = FOLDER.resolve(name + ".yaml");
    String prefix =
        Files.readString(layout)
            .replaceFirst("(?s).*?\\sprotocol: (\\w+)\\s+package: (\\S+).*", "$2.$1");
    return new Example(compiled, prefix);
  }

  Class<?> type(String suffix) throws ClassNotFoundException {
    return compiled.loader().loadClass(prefix + suffix);
  }

  FrameFormat format() throws ReflectiveOperationException {
    return (FrameFormat) type("FrameDecoder").getField("FORMAT").get(null);
  }

  List<Frame> frames(byte[] stream) throws ReflectiveOperationException {
    FrameScanner scanner = new FrameScanner(format());
    scanner.add(stream, 0, stream.length);
    scanner.finish();
    List<Frame> frames = new ArrayList<>();
    for (Frame frame; (frame = scanner.next()) != null; ) {
      frames.add(frame);
    }
    return frames;
  }

  Message decode(Frame frame) throws ReflectiveOperationException {
    return compiled.decode(prefix + "Message", ByteBufUtil.getBytes(frame.payload()));
  }

  Message fromValues(Map<?, ?> values) throws ReflectiveOperationException {
    return (Message) type("Message").getMethod("fromValues", Map.class).invoke(null, values);
  }

  static Map<?, ?> toMap(Message message) throws ReflectiveOperationException {
    return (Map<?, ?>) Compiled.call(message, "toMap");
  }

  static byte[] toFrameBytes(Message message) throws ReflectiveOperationException {
    return (byte[]) Compiled.call(message, "toFrameBytes");
  }
}
