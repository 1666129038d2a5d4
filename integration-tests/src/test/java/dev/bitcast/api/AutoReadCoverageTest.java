package dev.bitcast.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.bitcast.testing.Needs;
import io.netty.channel.ChannelInboundHandler;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AutoReadCoverageTest {
  @Test
  void eachExportedInboundHandlerIsInATestThatInheritsTheContract() throws IOException {
    List<String> handlers = new ArrayList<>();
    StringBuilder contracts =
        new StringBuilder(contractsIn(Needs.projectRoot().resolve("integration-tests")));
    for (Library library : Library.ALL) {
      contracts.append(contractsIn(library.folder()));
      List<String> exports = library.exports();
      for (JavaClass type :
          new ClassFileImporter().importPath(library.folder().resolve("target/classes"))) {
        if (exports.contains(type.getPackageName())
            && type.getModifiers().contains(JavaModifier.PUBLIC)
            && ChannelInboundHandler.class.isAssignableFrom(type.reflect())) {
          handlers.add(type.getSimpleName());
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
