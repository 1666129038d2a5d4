package dev.bitcast.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the exported packages to their listings in {@code api/}, and to having Javadoc. */
class PublicApiTest {
  private static final Path LISTINGS = Needs.projectRoot().resolve("api");
  private static final boolean UPDATES = Boolean.getBoolean("api.update");
  private static final String HOW_TO_UPDATE =
      "If the change is meant, run: mvn test -Dquick -Dtest=PublicApiTest -Dapi.update";

  private static Api api;

  @BeforeAll
  static void readSources() throws IOException {
    api = new Api(Library.ALL.stream().flatMap(library -> library.sources().stream()).toList());
    if (UPDATES) {
      for (Path old : listings()) {
        Files.delete(old);
      }
      for (String name : packages()) {
        Files.writeString(listing(name), api.listing(name));
      }
    }
  }

  @AfterAll
  static void closeSources() throws IOException {
    api.close();
  }

  static List<String> packages() {
    return Library.ALL.stream().flatMap(library -> library.exports().stream()).toList();
  }

  private static Path listing(String packageName) {
    return LISTINGS.resolve(packageName + ".txt");
  }

  private static List<Path> listings() throws IOException {
    try (Stream<Path> files = Files.list(LISTINGS)) {
      return files.filter(file -> file.toString().endsWith(".txt")).toList();
    }
  }

  @Test
  void exactlyTheListedPackagesAreExported() throws IOException {
    assertThat(packages().stream().map(PublicApiTest::listing))
        .as(HOW_TO_UPDATE)
        .hasSameElementsAs(listings());
  }

  @ParameterizedTest
  @MethodSource("packages")
  void isAsListed(String name) {
    assertThat(listing(name)).as(HOW_TO_UPDATE).hasContent(api.listing(name));
  }

  @ParameterizedTest
  @MethodSource("packages")
  void hasJavadoc(String name) {
    assertThat(String.join("\n", api.undocumented(name))).as("without Javadoc").isEmpty();
  }

  @Test
  void seesWhatAUserCanReachAndNothingElse(@TempDir Path folder) throws IOException {
    String source =
        """
        package sample;
        import org.jspecify.annotations.Nullable;
        abstract class Hidden implements Runnable {
          public void inherited() {}
          @Override public void run() {}
        }
        /** Said. */
        public class Sample extends Hidden {
          /** Said. */
          public static final int LIMIT = 3;
          /** Said. */
          protected <T extends Number> @Nullable Kind of(java.util.Map<T, ?> a, int... b)
              throws java.io.IOException { return null; }
          void internal() {}
          @Override public String toString() { return ""; }
          public enum Kind { B, A }
          /** Said. */
          public record Pair(byte @Nullable [] left) { public int sum() { return 0; } }
        }
        """;
    try (Api sample = new Api(List.of(Files.writeString(folder.resolve("Sample.java"), source)))) {
      assertThat(sample.listing("sample"))
          .isEqualTo(
              """
              class Sample : Runnable
                static final int LIMIT = 3
                new()
                void inherited()
                protected <T extends Number> @Nullable Sample.Kind of(Map<T, ?>, int...) \
              throws IOException

              enum Sample.Kind
                B
                A

              record Sample.Pair(left)
                new(byte @Nullable [])
                byte @Nullable [] left()
                int sum()
              """);
      assertThat(sample.undocumented("sample"))
          .containsExactlyInAnyOrder(
              "sample",
              "sample.Sample: new()",
              "sample.Hidden: void inherited()",
              "sample.Sample.Kind",
              "sample.Sample.Pair: int sum()");
    }
  }
}
