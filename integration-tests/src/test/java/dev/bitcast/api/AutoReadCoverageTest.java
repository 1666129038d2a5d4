package dev.bitcast.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.testing.Needs;
import io.netty.channel.ChannelInboundHandler;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AutoReadCoverageTest {
  @Test
  void eachExportedInboundHandlerIsInATestThatInheritsTheContract() throws Exception {
    List<String> handlers = new ArrayList<>();
    StringBuilder contracts =
        new StringBuilder(contractsIn(Needs.projectRoot().resolve("integration-tests")));
    for (Library library : Library.ALL) {
      contracts.append(contractsIn(library.folder()));
      for (String exported : library.exports()) {
        Path classes = library.folder().resolve("target/classes/" + exported.replace('.', '/'));
        try (DirectoryStream<Path> files = Files.newDirectoryStream(classes, "*.class")) {
          for (Path file : files) {
            String name = exported + "." + file.getFileName().toString().replace(".class", "");
            Class<?> type = Class.forName(name, false, getClass().getClassLoader());
            if (Modifier.isPublic(type.getModifiers())
                && ChannelInboundHandler.class.isAssignableFrom(type)) {
              handlers.add(type.getSimpleName());
            }
          }
        }
      }
    }
    List<String> words = List.of(contracts.toString().split("\\W+", -1));

    assertThat(handlers).contains("RtcmFrameDecoder");
    assertThat(handlers).filteredOn(name -> !words.contains(name)).isEmpty();
  }

  private static String contractsIn(Path module) throws IOException {
    StringBuilder text = new StringBuilder();
    try (Stream<Path> files = Files.walk(module.resolve("src/test/java"))) {
      for (Path file : files.filter(each -> each.toString().endsWith("Test.java")).toList()) {
        String source = Files.readString(file);
        text.append(source.matches("(?s).*extends\\s+AutoReadContract.*") ? source : "");
      }
    }
    return text.toString();
  }
}
