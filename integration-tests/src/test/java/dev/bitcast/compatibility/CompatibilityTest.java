package dev.bitcast.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.testing.Needs;
import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.output.OutputFilter;
import japicmp.output.stdout.StdoutOutputGenerator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import javassist.CtClass;
import javassist.Modifier;
import javassist.NotFoundException;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Holds today's code to what each release promised. */
class CompatibilityTest {
  private static final String RELEASES = "dev.bitcast.compatibility.Release#COMMITS";

  @TempDir Path scratch;

  @ParameterizedTest
  @FieldSource(RELEASES)
  void theJarsKeepEveryExportedClassAndMember(String commit) throws Exception {
    Release release = Release.of(commit);
    List<JApiCmpArchive> today = new ArrayList<>();
    for (String library : Release.LIBRARIES) {
      today.add(jar(Needs.projectRoot().resolve(library + "/target/classes"), library));
    }
    List<JApiCmpArchive> released = List.of(jar(release.classes(), commit));
    assertThat(breaks(release, released, today)).isEmpty();

    // Without a library, the same comparison must object.
    assertThat(breaks(release, released, today.subList(1, today.size())))
        .contains("REMOVED CLASS", "dev.bitcast.spec.Layouts");
  }

  @ParameterizedTest
  @FieldSource(RELEASES)
  void theListingsOnlyGainLines(String commit) throws Exception {
    for (Path listing : listings(Release.of(commit))) {
      Path today = Needs.projectRoot().resolve("api").resolve(listing.getFileName());
      List<String> lost = linesWithTheirType(listing);
      lost.removeAll(linesWithTheirType(today));
      assertThat(lost).as("lost from %s", today).isEmpty();
    }
  }

  @ParameterizedTest
  @FieldSource(RELEASES)
  void whatTheReleasedGeneratorWroteRunsAsItDid(String commit) throws Exception {
    Release release = Release.of(commit);
    List<String> then = useGeneratedCode(release, name -> true);
    List<String> now =
        useGeneratedCode(
            release,
            name -> name.matches("dev\\.bitcast\\.(compatibility|examples\\.\\w+|rtcm)\\.[^.]+"));

    for (String type : List.of("BatteryState", "ShipAndVoyage", "Msm", "GpsEphemeris")) {
      assertThat(then).anyMatch(line -> line.startsWith(type + "{"));
    }
    assertThat(now).hasSameSizeAs(then);
    for (int i = 0; i < then.size(); i++) {
      assertThat(now.get(i)).isEqualTo(then.get(i));
    }
  }

  @SuppressWarnings("unchecked")
  private static List<String> useGeneratedCode(Release release, Predicate<String> fromRelease)
      throws Exception {
    Class<?> user = GeneratedCodeUser.class;
    Path tests = Path.of(user.getProtectionDomain().getCodeSource().getLocation().toURI());
    try (OwnClassesFirst loader =
        new OwnClassesFirst(fromRelease, release.classes(), release.examples(), tests)) {
      Object program = loader.loadClass(user.getName()).getConstructor().newInstance();
      return ((Callable<List<String>>) program).call();
    }
  }

  private static String breaks(Release release, List<JApiCmpArchive> old, List<JApiCmpArchive> now)
      throws IOException, NotFoundException {
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.setAccessModifier(AccessModifier.PROTECTED);
    options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
    options.setOldClassPath(withDependencies(old));
    options.setNewClassPath(withDependencies(now));
    List<String> exported =
        listings(release).stream().map(file -> file.getFileName().toString()).toList();
    Options report = Options.newDefault();
    report.setAccessModifier(AccessModifier.PROTECTED);
    report.setOutputOnlyModifications(true);
    List<JApiClass> changed = new JarArchiveComparator(options).compare(old, now);
    // The comparison includes private members.
    new OutputFilter(report).filter(changed);
    List<JApiClass> broken = new ArrayList<>();
    for (JApiClass type : changed) {
      String listing = type.getFullyQualifiedName().replaceFirst("[^.]+$", "txt");
      boolean compatible = type.isBinaryCompatible() && type.isSourceCompatible();
      if (!compatible && exported.contains(listing) && wasReachable(type)) {
        broken.add(type);
      }
    }
    return broken.isEmpty() ? "" : new StdoutOutputGenerator(report, broken).generate();
  }

  /** A member of an interface is public even if the interface is not. */
  private static boolean wasReachable(JApiClass type) throws NotFoundException {
    for (CtClass c = type.getOldClass().orElse(null); c != null; c = c.getDeclaringClass()) {
      if (Modifier.isPackage(c.getModifiers()) || Modifier.isPrivate(c.getModifiers())) {
        return false;
      }
    }
    return true;
  }

  private static List<String> withDependencies(List<JApiCmpArchive> jars) {
    Stream<String> own = jars.stream().map(jar -> jar.getFile().orElseThrow().getPath());
    return Stream.concat(own, Release.dependencies().stream()).toList();
  }

  private JApiCmpArchive jar(Path classes, String name) {
    Path jar = scratch.resolve(name + ".jar");
    String[] arguments = {"-c0f", jar.toString(), "-C", classes.toString(), "dev"};
    assertThat(ToolProvider.findFirst("jar").orElseThrow().run(System.out, System.err, arguments))
        .isZero();
    return new JApiCmpArchive(jar.toFile(), name);
  }

  private static List<Path> listings(Release release) throws IOException {
    try (Stream<Path> files = Files.list(release.listings())) {
      return files.filter(file -> file.toString().endsWith(".txt")).toList();
    }
  }

  private static List<String> linesWithTheirType(Path listing) throws IOException {
    List<String> lines = new ArrayList<>();
    String type = "";
    for (String line : Files.readAllLines(listing)) {
      type = line.startsWith(" ") ? type : line;
      lines.add(line.startsWith(" ") ? type + ":" + line : line);
    }
    return lines;
  }
}
