package dev.bitcast.api;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.Architectures.LayeredArchitecture;
import dev.bitcast.gnss.Constellation;
import dev.bitcast.testing.Needs;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** Each package under {@code dev.bitcast}, with those that it may use. */
  private static final Map<String, List<String>> MAY_USE =
      Map.ofEntries(
          uses("spec"),
          uses("bits"),
          uses("text"),
          uses("io", "ubx", "spartn", "bits", "frame", "layout", "rtcm", "gnss", "ntrip"),
          uses("internal"),
          uses("rinex", "internal", "io", "layout", "rtcm", "gnss"),
          uses("frame", "bits"),
          uses("layout", "bits", "frame", "text"),
          uses("rtcm", "bits", "frame", "layout"),
          uses("gnss", "internal", "bits", "frame", "layout", "rtcm"),
          uses("stream", "io", "internal", "text", "bits", "frame", "layout", "rtcm", "gnss"),
          uses("ntrip", "gnss"),
          uses("ubx", "bits", "frame", "layout", "rtcm", "gnss"),
          uses("spartn", "bits", "frame", "layout"),
          uses("mavlink", "bits", "frame", "layout", "rtcm"),
          uses(
              "client",
              "ubx",
              "mavlink",
              "bits",
              "internal",
              "text",
              "frame",
              "rtcm",
              "gnss",
              "stream",
              "ntrip"),
          uses(
              "server",
              "internal",
              "text",
              "bits",
              "frame",
              "rtcm",
              "gnss",
              "stream",
              "ntrip",
              "client"),
          uses(
              "cli", "ubx", "spartn", "mavlink", "rinex", "spec", "io", "text", "bits", "frame",
              "layout", "rtcm", "gnss", "stream", "ntrip", "client", "server"));

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .importPaths(
              Stream.concat(
                      Library.ALL.stream().map(Library::folder),
                      Stream.of(Needs.projectRoot().resolve("cli")))
                  .map(module -> module.resolve("target/classes"))
                  .toList());

  private static Map.Entry<String, List<String>> uses(String user, String... used) {
    return Map.entry(user, List.of(used));
  }

  @Test
  void packagesDependInOneDirection() {
    LayeredArchitecture layers =
        layeredArchitecture()
            .consideringOnlyDependenciesInLayers()
            .ensureAllClassesAreContainedInArchitecture()
            // Messages name their constellation, and that enum uses nothing in turn.
            .ignoreDependency(
                resideInAPackage("dev.bitcast.rtcm.."), equivalentTo(Constellation.class));
    for (String name : MAY_USE.keySet()) {
      layers = layers.layer(name).definedBy("dev.bitcast." + name + "..");
    }
    for (Map.Entry<String, List<String>> rule : MAY_USE.entrySet()) {
      layers =
          rule.getValue().isEmpty()
              ? layers.whereLayer(rule.getKey()).mayNotAccessAnyLayer()
              : layers
                  .whereLayer(rule.getKey())
                  .mayOnlyAccessLayers(rule.getValue().toArray(String[]::new));
    }
    layers.check(PRODUCT);
  }

  @Test
  void noPackagesFormACycle() {
    slices()
        .matching("dev.bitcast.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(alwaysTrue(), equivalentTo(Constellation.class))
        .check(PRODUCT);
  }

  @Test
  void noClassNameOccursTwice() {
    assertThat(
            PRODUCT.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.endsWith("-info"))
                // The generator gives these two to every protocol.
                .filter(name -> !name.matches("(Unknown|Malformed)Message")))
        .isNotEmpty()
        .doesNotHaveDuplicates();
  }

  /** Logic is a plain class, which needs no channel to run in. */
  @Test
  void nothingUsesAnEmbeddedChannel() {
    noClasses()
        .should()
        .dependOnClassesThat(resideInAPackage("io.netty.channel.embedded"))
        .check(PRODUCT);
  }

  /** The command is no module, so the compiler does not hold it to this. */
  @Test
  void theCommandUsesOnlyWhatIsExported() {
    String[] allowed =
        Stream.concat(
                Library.ALL.stream().flatMap(library -> library.exports().stream()),
                Stream.of("dev.bitcast.cli.."))
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage("dev.bitcast.cli..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("dev.bitcast..").and(resideOutsideOfPackages(allowed)))
        .check(PRODUCT);
  }

  @Test
  void librariesReadTheTimeOnlyFromAClock() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.bitcast.cli..")
        .should()
        .callMethodWhere(
            DescribedPredicate.describe(
                "it reads the wall clock",
                (JavaMethodCall call) ->
                    call.getTarget()
                        .getFullName()
                        .matches(
                            "java\\.(time\\.\\w+\\.now|lang\\.System\\.currentTimeMillis)\\(\\)")))
        .check(PRODUCT);
  }
}
