package dev.bitcast.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.command.Run;
import dev.bitcast.testing.Needs;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the archive's command, unpacked into a path with a space and reached through a link. */
class DistributionTest {
  private static final byte[] NO_INPUT = {};

  @TempDir static Path folder;
  private static Path home;
  private static Path command;

  @BeforeAll
  static void unpack() throws IOException {
    Path parent = Files.createDirectory(folder.resolve("my programs"));
    Run.of(NO_INPUT, "tar", "-xzf", Packaged.archive("tar.gz"), "-C", parent).succeeded();
    home = parent.resolve("bitcast-" + Packaged.VERSION);
    command =
        Files.createSymbolicLink(
            folder.resolve("bitcast"), folder.relativize(home.resolve("bin/bitcast")));
  }

  @Test
  void runsTheDemoWithoutAWarning() {
    Run demo = Run.of(NO_INPUT, command, "demo", "--seconds", 2).succeeded();

    assertThat(demo.out()).matches(Packaged.PERFECT_DEMO);
    assertThat(demo.err().lines()).allMatch(line -> line.startsWith("bitcast: "));
  }

  @Test
  void doesWithALayoutWhatItsReadmeShows() throws IOException {
    String readme = Files.readString(home.resolve("README.md"));
    Files.writeString(folder.resolve("sensor.yaml"), block(readme, "yaml"));
    List<String> shown = block(readme, "console").lines().toList();
    String script =
        """
        set -e -o pipefail
        cd "$1"
        export XDG_CACHE_HOME=$1/cache
        %s
        ./bitcast generate --output generated sensor.yaml
        """
            .formatted(shown.get(0).substring("$ ".length()));

    assertThat(Run.of(NO_INPUT, "bash", "-c", script, "bash", folder).succeeded().out().lines())
        .containsExactly(shown.get(1));
    assertThat(folder.resolve("generated/com/example/sensor/SensorFrameDecoder.java")).exists();
  }

  private static String block(String page, String language) {
    return page.split("```" + language + "\n", -1)[1].split("```", -1)[0];
  }

  @Test
  void namesItsVersion() {
    Run run = Run.of(NO_INPUT, command, "--version").succeeded();

    assertThat(run.out()).isEqualTo("bitcast " + Packaged.VERSION + "\n");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void saysThatJavaIsMissing() {
    assertThat(Run.of(NO_INPUT, "env", "JAVA_HOME=" + folder, command, "demo").failure())
        .endsWith("bin/java not found; install Java 17 or later");
  }

  @Test
  void writesTheSameInEveryLocale() {
    byte[] capture = Run.of(NO_INPUT, command, "simulate", "--seconds", 2, "-").succeeded().bytes();
    for (String arguments : List.of("decode --format fields -", "inspect -")) {
      // Turkish has a decimal comma, as German has, and an i that is not the small I.
      assertThat(inLanguage("tr", capture, arguments))
          .isNotEmpty()
          .isEqualTo(inLanguage("en", capture, arguments));
    }
  }

  private static String inLanguage(String language, byte[] input, String arguments) {
    Stream<Object> start = Stream.of("env", "JAVA_OPTS=-Duser.language=" + language, command);
    return Run.of(input, Stream.concat(start, Stream.of(arguments.split(" "))).toArray())
        .succeeded()
        .out();
  }

  @Test
  void completesCommandsAndOptionsInBash() {
    String script =
        """
        source <("$1" completion)
        read -r -a registered < <(complete -p bitcast)
        for COMP_LINE in 'bitcast sim' 'bitcast serve --source-p' 'bitcast decode --format ep'; do
          read -r -a COMP_WORDS <<<"$COMP_LINE"
          COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
          "${registered[-2]}"
          echo "${COMPREPLY[@]}"
        done
        """;

    assertThat(Run.of(NO_INPUT, "bash", "-c", script, "bash", command).succeeded().out().lines())
        .containsExactly("simulate", "--source-password", "epochs");
  }

  @Test
  void theZipHoldsTheSameFilesAndAScriptWithWindowsLineEnds() throws IOException {
    try (FileSystem zip = FileSystems.newFileSystem(Packaged.archive("zip"))) {
      Path zipped = zip.getPath(home.getFileName().toString());
      for (String name :
          List.of("bin/bitcast", "bin/bitcast.bat", "lib/bitcast.jar", "docs/install.md")) {
        assertThat(Files.mismatch(zipped.resolve(name), home.resolve(name))).as(name).isEqualTo(-1);
      }
      assertThat(Files.readString(zipped.resolve("bin/bitcast.bat"))).matches("(.*\r\n)+");
    }
  }

  @Test
  void eachLibraryHasADescriptorSourcesAndJavadoc() throws IOException {
    for (String module : List.of("protocol-spec", "codec", "client", "server")) {
      assertThat(entries(module, "")).contains("module-info.class");
      assertThat(entries(module, "-sources")).contains("module-info.java");
      assertThat(entries(module, "-javadoc")).contains("module-summary.html");
    }
    assertThat(entries("codec", "-sources")).as("generated").contains("StationPosition.java");
    assertThat(entries("codec", "-javadoc")).as("generated").contains("StationPosition.html");
    assertThat(entries("server", "-javadoc")).as("internal").doesNotContain("Transport.html");
  }

  private static List<String> entries(String module, String classifier) throws IOException {
    String name =
        "%1$s/target/bitcast-%1$s-%2$s%3$s.jar".formatted(module, Packaged.VERSION, classifier);
    try (FileSystem jar = FileSystems.newFileSystem(Needs.projectRoot().resolve(name));
        Stream<Path> files = Files.walk(jar.getPath("/"))) {
      return files.map(file -> String.valueOf(file.getFileName())).toList();
    }
  }
}
