package dev.bitcast.spec;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LayoutsTest {
  private static final String LAYOUT =
      """
      format: 1
      protocol: Demo
      package: demo
      messages:
        Reading:
          layout:
            - {name: heat, type: u8, scale: 0.5, offset: -40, unit: °C, invalid: 255, doc: a | <b>}
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsAFileAsWindowsSavesIt(String charset) throws IOException {
    byte[] saved = ("\uFEFF" + LAYOUT.replace("\n", "  \r\n")).getBytes(Charset.forName(charset));

    assertThat(read(saved).reference()).isEqualTo(read(LAYOUT.getBytes(UTF_8)).reference());
  }

  @Test
  void namesTheLineThatIsInAnotherCodePage() {
    assertThatThrownBy(() -> read(LAYOUT.getBytes(ISO_8859_1)))
        .hasMessageEndingWith("demo.yaml:7: not UTF-8; save the file as UTF-8");
  }

  @Test
  void listsWidthUnitAndRangeAndKeepsTextAsText() throws IOException {
    assertThat(read(LAYOUT.getBytes(UTF_8)).reference())
        .contains("| heat |  | u8 | 0.5 | -40 to 87; absent: 255 | °C |  | a \\| \\<b\\> |");
  }

  @Test
  void removesItsOwnStaleFilesAndNoOthers() throws IOException {
    Path sources = folder.resolve("sources");
    read(LAYOUT.getBytes(UTF_8)).writeJava(sources);
    Path own = Files.writeString(sources.resolve("demo/Own.java"), "class Own {}");
    Path unchanged =
        Files.setLastModifiedTime(sources.resolve("demo/DemoEncoder.java"), FileTime.fromMillis(0));

    read(LAYOUT.replace("Reading", "Sample").getBytes(UTF_8)).writeJava(sources);

    assertThat(sources.resolve("demo/Sample.java")).exists();
    assertThat(sources.resolve("demo/Reading.java")).doesNotExist();
    assertThat(own).hasContent("class Own {}");
    assertThat(Files.getLastModifiedTime(unchanged).toMillis()).isZero();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void leavesTheClassesOfAnotherProtocolAlone(boolean nameTheirProtocol) throws IOException {
    Path sources = folder.resolve("sources");
    List<Path> first = read(LAYOUT.getBytes(UTF_8)).writeJava(sources);
    for (Path file : nameTheirProtocol ? List.<Path>of() : first) {
      Files.writeString(file, Files.readString(file).replace("// Protocol: Demo\n", ""));
    }
    Layouts other =
        read(LAYOUT.replace("Demo", "Other").replace("Reading", "Sample").getBytes(UTF_8));

    assertThatThrownBy(() -> other.writeJava(sources)).hasMessageContaining("its own package");
    assertThat(first).allMatch(Files::exists);

    read(LAYOUT.replace("Reading", "Sample").getBytes(UTF_8)).writeJava(sources);
    assertThat(sources.resolve("demo/Reading.java")).doesNotExist();
  }

  @Test
  void neverReplacesAFileThatItDidNotGenerate() throws IOException {
    Path own =
        Files.writeString(
            Files.createDirectories(folder.resolve("demo")).resolve("Reading.java"),
            "class Reading {}");
    Layouts layouts = read(LAYOUT.getBytes(UTF_8));

    assertThatThrownBy(() -> layouts.writeJava(folder))
        .isInstanceOf(FileAlreadyExistsException.class);
    assertThat(own).hasContent("class Reading {}");
  }

  private Layouts read(byte[] content) throws IOException {
    return Layouts.read(List.of(Files.write(folder.resolve("demo.yaml"), content)));
  }
}
