package dev.bitcast.hostile.soak;

import static dev.bitcast.hostile.Checks.require;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.bitcast.hostile.Bytes;
import dev.bitcast.hostile.LoggedFaults;
import dev.bitcast.hostile.Scratch;
import dev.bitcast.server.Caster;
import dev.bitcast.testing.Certificates;
import io.netty.util.ResourceLeakDetector;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;

/**
 * Runs a caster among peers, half of them with TLS, that join, stall and reset, in rounds. Between
 * rounds only two sources and two rovers stay, and the process is measured. Growth or a wrong byte
 * gives exit status 1.
 */
public final class Soak {
  private static final int ROUND_SECONDS = 30;
  private static final int QUIET_SECONDS = 6;
  private static final int STATIONS = 4;
  private static final int ROVERS = 24;
  private static final String COLUMNS =
      "%7s %9s %10s %7s %11s %7s %7s %6s %6s %7s %15s %12s %10s%n";
  private static final String HEADINGS =
      "seconds, heap KiB, direct KiB, threads, descriptors, sources, rovers, stalls, resets,"
          + " cut off, half handshakes, plain frames, TLS frames";
  private static final String SETTINGS =
      """
      version: 1
      listen: 0
      tls: {listen: 0, certificate: soak.crt, key: soak.key}
      accounts: {soak: {password: "%s", upload: "*", download: "*"}}
      limits:
        handshake-seconds: 4
        rover-stall-seconds: 8
        source-silence-seconds: 3
        source-grace-seconds: 3
      mountpoints: {"*": {stale-seconds: 2}}
      """;

  private final Tally tally = new Tally();
  private final List<Visitor> visitors = new ArrayList<>();
  private final List<Usage> samples = new ArrayList<>();

  private interface Visitor {
    void visit(long end) throws IOException, InterruptedException;
  }

  private Soak() {}

  public static void main(String[] arguments) {
    String seconds = arguments.length == 0 ? "1200" : String.join(" ", arguments);
    if (!seconds.matches("\\d{3,7}") || Integer.parseInt(seconds) < 4 * ROUND_SECONDS) {
      System.err.println(
          "usage: soak [SECONDS], of which there must be " + 4 * ROUND_SECONDS + " or more");
      System.exit(2);
    }
    try {
      new Soak().run(Integer.parseInt(seconds) / ROUND_SECONDS);
    } catch (Exception | AssertionError failure) {
      failure.printStackTrace();
      System.exit(1);
    }
  }

  private void run(int rounds) throws Exception {
    ResourceLeakDetector.setLevel(ResourceLeakDetector.Level.PARANOID);
    LoggedFaults.requireNone();
    Path file =
        Scratch.write(
            "soak.yaml", Bytes.of(SETTINGS.formatted(Caster.hashPassword(Wire.PASSWORD))));
    Path certificate = file.resolveSibling("soak.crt");
    Certificates.issue(certificate, file.resolveSibling("soak.key"));
    try (Caster caster = Caster.builder().configuration(file).start()) {
      play(rounds, new Wire(caster, certificate, tally));
    }
    // The first quarter loads classes and fills pools.
    Usage early = Usage.floor(samples.subList(rounds / 4, rounds / 2));
    Usage late = Usage.floor(samples.subList(rounds - rounds / 4, rounds));
    System.out.println("second quarter: " + early + "\nlast quarter:   " + late);
    require(!late.hasGrownFrom(early), "nothing grows");
    System.out.println("no growth, and no corrupt frame");
  }

  private void play(int rounds, Wire wire) throws InterruptedException, ExecutionException {
    List<Sources> stations =
        IntStream.range(0, 2 + STATIONS).mapToObj(id -> new Sources(id, wire, tally)).toList();
    stations.stream().skip(2).forEach(station -> visitors.add(station::visit));
    for (int seed = 0; seed < ROVERS; seed++) {
      visitors.add(new Rovers(seed, wire, stations, tally)::visit);
    }
    try (SteadyStation plain = new SteadyStation(stations.get(0), false, wire, tally);
        SteadyStation secure = new SteadyStation(stations.get(1), true, wire, tally)) {
      System.out.printf(COLUMNS, (Object[]) HEADINGS.split(", ", -1));
      long start = System.nanoTime();
      for (int round = 1; round <= rounds; round++) {
        playRound(start + SECONDS.toNanos((long) round * ROUND_SECONDS));
        plain.requireProgress();
        secure.requireProgress();
        report(round * ROUND_SECONDS);
      }
    }
  }

  private void playRound(long end) throws InterruptedException, ExecutionException {
    long quiet = end - SECONDS.toNanos(QUIET_SECONDS);
    long plainBefore = tally.plainFrames.sum();
    long tlsBefore = tally.tlsFrames.sum();
    ExecutorService threads = Executors.newFixedThreadPool(visitors.size());
    List<Future<?>> visits = new ArrayList<>();
    for (Visitor visitor : visitors) {
      visits.add(
          threads.submit(
              () -> {
                while (System.nanoTime() < quiet) {
                  visitor.visit(quiet);
                }
                return null;
              }));
    }
    threads.shutdown();
    for (Future<?> visit : visits) {
      visit.get();
    }
    NANOSECONDS.sleep(end - System.nanoTime());
    LoggedFaults.requireNone();
    require(tally.plainFrames.sum() > plainBefore, "the rovers without TLS get frames");
    require(tally.tlsFrames.sum() > tlsBefore, "the rovers with TLS get frames");
  }

  private void report(int seconds) {
    Usage now = Usage.measure();
    samples.add(now);
    System.out.printf(
        COLUMNS,
        seconds,
        now.heapKiB(),
        now.directKiB(),
        now.threads(),
        now.descriptors(),
        tally.sources,
        tally.rovers,
        tally.stalls,
        tally.resets,
        tally.cutOff,
        tally.halfHandshakes,
        tally.plainFrames,
        tally.tlsFrames);
  }
}
