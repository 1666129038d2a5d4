package dev.bitcast.hostile.fuzz;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.bitcast.hostile.Bytes;
import dev.bitcast.hostile.LoggedFaults;
import dev.bitcast.hostile.Scratch;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs Jazzer on one target, or repeats one input without it. A finding gives exit status 1. */
public final class Fuzz {
  private static final int MAX_INPUT_BYTES = 4096;
  private static final int MAX_SECONDS_PER_INPUT = 30;

  private Fuzz() {}

  public static void main(String[] arguments) throws Exception {
    LoggedFaults.requireNone();
    Optional<Targets> named = Targets.named(arguments.length > 0 ? arguments[0] : "");
    if (named.isEmpty() || arguments.length > 2) {
      System.err.println(
          "usage: fuzz TARGET [SECONDS | FILE], with a target from "
              + Stream.of(Targets.values()).map(Targets::label).toList());
      System.exit(2);
    }
    String what = arguments.length > 1 ? arguments[1] : "600";
    if (what.matches("[1-9]\\d*")) {
      System.exit(fuzz(named.get(), what) ? 0 : 1);
    }
    Target target = named.get().create();
    byte[] input = Files.readAllBytes(Path.of(what));
    target.check(input);
    target.examine(input);
    LoggedFaults.requireNone();
  }

  private static boolean fuzz(Targets name, String seconds) throws Exception {
    Target target = name.create();
    Path folder = Scratch.projectRoot().resolve("integration-tests/hostile/target/fuzz");
    folder = folder.resolve(name.label());
    Path kept = Files.createDirectories(folder.resolve("inputs"));
    List<byte[]> seeds = target.seeds();
    for (int i = 0; i < seeds.size(); i++) {
      Files.write(kept.resolve("seed-" + i), seeds.get(i));
    }
    // Jazzer starts at the length of its longest input, and goes beyond that only slowly.
    String all = seeds.stream().map(Bytes::text).collect(joining()).repeat(20);
    Files.write(
        kept.resolve("seed-long"),
        Bytes.of(all.substring(0, Math.min(all.length(), MAX_INPUT_BYTES))));
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(
        List.of(
            "-XX:-OmitStackTraceInFastThrow",
            "-XX:+EnableDynamicAgentLoading",
            "-cp",
            System.getProperty("java.class.path"),
            "com.code_intelligence.jazzer.Jazzer",
            "--target_class=" + Entry.class.getName(),
            "--target_args=" + name.label(),
            "--instrumentation_includes=dev.bitcast.**",
            "--instrumentation_excludes=dev.bitcast.hostile.**",
            "--custom_hook_includes=dev.bitcast.**",
            "--custom_hook_excludes=dev.bitcast.hostile.**",
            "--reproducer_path=" + folder,
            "-artifact_prefix=" + folder + "/",
            "-max_total_time=" + seconds,
            "-max_len=" + MAX_INPUT_BYTES,
            "-timeout=" + MAX_SECONDS_PER_INPUT,
            "-print_final_stats=1",
            kept.toString()));
    return new ProcessBuilder(command).inheritIO().start().waitFor() == 0 && examine(target, kept);
  }

  private static boolean examine(Target target, Path kept) throws IOException {
    boolean passed = true;
    try (Stream<Path> files = Files.list(kept)) {
      for (Path file : files.sorted().toList()) {
        try {
          target.examine(Files.readAllBytes(file));
        } catch (Exception | AssertionError finding) {
          System.err.println(file + ": " + finding);
          passed = false;
        }
      }
    }
    return passed;
  }

  /** What Jazzer calls. */
  public static final class Entry {
    private static @Nullable Target target;

    private Entry() {}

    public static void fuzzerInitialize(String[] arguments) {
      LoggedFaults.requireNone();
      target = Targets.named(arguments[0]).orElseThrow().create();
    }

    public static void fuzzerTestOneInput(byte[] input) throws Exception {
      requireNonNull(target).check(input);
      LoggedFaults.requireNone();
    }
  }
}
