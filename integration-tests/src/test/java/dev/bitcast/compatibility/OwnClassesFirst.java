package dev.bitcast.compatibility;

import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.function.Predicate;

/** Takes the chosen classes of Bitcast from its own folders, and all others from the tests'. */
final class OwnClassesFirst extends URLClassLoader {
  private final Predicate<String> chosen;

  OwnClassesFirst(Predicate<String> chosen, Path... folders) throws MalformedURLException {
    super(new URL[0], OwnClassesFirst.class.getClassLoader());
    this.chosen = chosen;
    for (Path folder : folders) {
      addURL(folder.toUri().toURL());
    }
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!name.startsWith("dev.bitcast.") || !chosen.test(name)) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> known = findLoadedClass(name);
      return known != null ? known : findClass(name);
    }
  }
}
