package dev.bitcast.testing;

import java.io.IOException;
import java.net.URL;
import java.util.Collections;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Fails a run that is meant for another version of Netty, unless that is all that it has. */
public final class NettyVersionCheck implements BeforeAllCallback {
  private static final String WANTED = System.getProperty("bitcast.netty", "");

  public NettyVersionCheck() {}

  @Override
  public void beforeAll(ExtensionContext context) throws IOException {
    if (WANTED.isEmpty()) {
      return;
    }
    ClassLoader loader = getClass().getClassLoader();
    for (URL jar : Collections.list(loader.getResources("META-INF/io.netty.versions.properties"))) {
      // Only tests use that one, and Netty 4.1 has none.
      if (!jar.getPath().contains(WANTED) && !jar.getPath().contains("pkitesting")) {
        throw new AssertionError("the tests are to run on Netty " + WANTED + ", not on " + jar);
      }
    }
  }
}
