package dev.bitcast.generator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.layout.Message;
import dev.bitcast.spec.Layouts;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.tools.ToolProvider;

/** Layouts that were turned into Java, compiled without a warning, and loaded. */
record Compiled(ClassLoader loader) {
  static Compiled of(Path layouts, Path scratch) throws IOException {
    List<Path> sources = Layouts.read(List.of(layouts)).writeJava(scratch);
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-Xlint:all,-path",
                "-Werror",
                "-proc:none",
                "-encoding",
                "US-ASCII",
                "-d",
                scratch.toString()));
    sources.forEach(source -> arguments.add(source.toString()));
    ByteArrayOutputStream report = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, report, report, arguments.toArray(String[]::new));
    assertThat(status).as(report.toString(UTF_8)).isZero();
    return new Compiled(
        new URLClassLoader(new URL[] {scratch.toUri().toURL()}, Compiled.class.getClassLoader()));
  }

  Message decode(String messageInterface, byte[] payload) throws ReflectiveOperationException {
    return (Message)
        loader
            .loadClass(messageInterface)
            .getMethod("decode", ByteBuf.class)
            .invoke(null, Unpooled.wrappedBuffer(payload));
  }

  /** Throws what the generated code throws. */
  Message fromValues(String messageInterface, Map<String, ?> values)
      throws ReflectiveOperationException {
    try {
      return (Message)
          loader
              .loadClass(messageInterface)
              .getMethod("fromValues", Map.class)
              .invoke(null, values);
    } catch (InvocationTargetException e) {
      throw (RuntimeException) e.getCause();
    }
  }

  static Object call(Object target, String method) throws ReflectiveOperationException {
    return target.getClass().getMethod(method).invoke(target);
  }

  static byte[] encode(Object message) {
    ByteBuf out = Unpooled.buffer();
    ((Message) message).encode(out);
    return ByteBufUtil.getBytes(out);
  }
}
