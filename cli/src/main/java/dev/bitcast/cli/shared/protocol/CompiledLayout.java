package dev.bitcast.cli.shared.protocol;

import dev.bitcast.cli.shared.Failure;
import dev.bitcast.frame.FrameFormat;
import dev.bitcast.layout.Message;
import io.netty.buffer.ByteBuf;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Loads the classes that are generated from a layout, as a user's own build would have them. */
final class CompiledLayout extends URLClassLoader {
  private final Map<String, byte[]> classes;

  private CompiledLayout(Map<String, byte[]> classes, List<Path> userCode) {
    super(
        userCode.stream().map(CompiledLayout::url).toArray(URL[]::new),
        CompiledLayout.class.getClassLoader());
    this.classes = classes;
  }

  /** Throws {@link Failure} if the sources cannot be compiled or their classes not be loaded. */
  static FrameProtocol load(
      String messageInterface, Map<String, String> sources, List<Path> userCode) {
    // A user's own classes may change without a trace in the sources.
    Optional<ClassCache> cache = userCode.isEmpty() ? ClassCache.of(sources) : Optional.empty();
    Map<String, byte[]> classes = cache.flatMap(ClassCache::read).orElse(null);
    if (classes == null) {
      requireCompiler();
      Map<String, byte[]> compiled = SourceCompiler.compile(sources, userCode);
      cache.ifPresent(place -> place.write(compiled));
      classes = compiled;
    }
    try {
      ClassLoader loader = new CompiledLayout(classes, userCode);
      Class<?> messages = loader.loadClass(messageInterface);
      Method decode = messages.getMethod("decode", ByteBuf.class);
      Method fromValues = messages.getMethod("fromValues", Map.class);
      return new FrameProtocol(
          format(loader.loadClass(messageInterface.replaceFirst("Message$", "Layouts"))),
          payload -> call(decode, payload),
          values -> call(fromValues, values));
    } catch (ReflectiveOperationException | LinkageError e) {
      throw cannotRun(e);
    }
  }

  /** This class must not name {@code javax.tools}, which a small runtime lacks too. */
  private static void requireCompiler() {
    if (ModuleLayer.boot().findModule("jdk.compiler").isEmpty()) {
      throw new Failure(
          "--layout needs Java's compiler, which "
              + System.getProperty("java.home")
              + " lacks; install a JDK 17 or later (on Debian and Ubuntu, default-jdk-headless), and"
              + " point JAVA_HOME at it");
    }
  }

  /** The public constant is missing where a layout asks for no handlers. */
  private static @Nullable FrameFormat format(Class<?> layouts) throws IllegalAccessException {
    for (Field field : layouts.getDeclaredFields()) {
      if (field.getType() == FrameFormat.class) {
        field.setAccessible(true);
        return (FrameFormat) field.get(null);
      }
    }
    return null;
  }

  private static Message call(Method method, Object argument) {
    try {
      return (Message) method.invoke(null, argument);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof RuntimeException refusal) {
        throw refusal;
      }
      throw cannotRun(e);
    } catch (IllegalAccessException e) {
      throw cannotRun(e);
    }
  }

  private static Failure cannotRun(Throwable failure) {
    Throwable cause = failure.getCause();
    return cause != null
        ? cannotRun(cause)
        : new Failure("cannot run the layout's code: " + failure);
  }

  private static URL url(Path entry) {
    try {
      return entry.toUri().toURL();
    } catch (MalformedURLException e) {
      throw new Failure("--class-path: cannot use " + entry, e);
    }
  }

  /**
   * Its own classes come first, so that an edited copy of a built-in layout is the one that runs.
   */
  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    byte[] bytes = classes.get(name);
    if (bytes == null) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : defineClass(name, bytes, 0, bytes.length);
    }
  }
}
