package dev.bitcast.cli.demo;

import dev.bitcast.cli.shared.Coordinates;
import dev.bitcast.cli.shared.Failure;
import dev.bitcast.cli.shared.input.Capture;
import dev.bitcast.cli.shared.link.Links;
import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.gnss.LeapSeconds;
import dev.bitcast.io.RtcmReader;
import dev.bitcast.server.simulator.SimulatedBase;
import dev.bitcast.stream.PacedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "demo",
    description = "Runs a base, a caster and a rover over loopback, and shows what the rover gets.")
final class DemoCommand implements Callable<Integer> {
  /** Ends the last second just before the next epoch is due. */
  private static final int MARGIN_MILLIS = 100;

  private static final GeodeticPosition ROVER = new GeodeticPosition(48.1642, 11.6056, 550);

  @Spec private CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--replay",
      paramLabel = "FILE",
      description = "Send this capture at its recorded pace, in place of a simulated base.")
  private @Nullable String replay;

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description = "Stop after this time, and not only at Ctrl-C or the capture's end.")
  private int seconds = Integer.MAX_VALUE;

  private final Thread sender = Thread.currentThread();
  private final CompletableFuture<Integer> status = new CompletableFuture<>();
  private boolean isStopping;

  @Override
  public Integer call() {
    if (seconds < 1) {
      throw new ParameterException(spec.commandLine(), "--seconds must be 1 or more");
    }
    // The caster's line for each connection would come after the totals.
    System.setProperty("BITCAST_LOG", System.getenv().getOrDefault("BITCAST_LOG", "WARN"));
    // After Ctrl-C the JVM would exit at once with 130; the totals come first, and decide.
    Thread onSignal =
        new Thread(
            () -> {
              stop();
              Runtime.getRuntime().halt(status.join());
            });
    Runtime.getRuntime().addShutdownHook(onSignal);
    try (Demo demo = new Demo(now(), epoch -> show(EpochSummary.of(epoch)))) {
      send(demo);
      DemoTally tally = demo.finish();
      show(tally.toString());
      status.complete(tally.isPerfect() ? ExitCode.OK : ExitCode.SOFTWARE);
      return status.join();
    } catch (IOException e) {
      throw new Failure("cannot start the caster", e);
    } finally {
      status.complete(ExitCode.SOFTWARE);
    }
  }

  private void send(Demo demo) {
    try {
      InputStream capture = replay == null ? null : Links.open(replay);
      if (replay == null) {
        demo.placeRover(ROVER);
      }
      demo.connect();
      // Its time starts only now, or every epoch would be as late as the caster took to start.
      InputStream source =
          capture != null
              ? capture
              : new SimulatedBase(1, Coordinates.EXAMPLE_SITE, now(), 0).stream(seconds);
      System.err.println("bitcast: the status page is at " + demo.statusPage());
      System.err.println(
          "bitcast: any NTRIP client can listen at " + demo.url() + " (Ctrl-C stops)");
      CompletableFuture.delayedExecutor(1000L * seconds - MARGIN_MILLIS, TimeUnit.MILLISECONDS)
          .execute(this::stop);
      Capture.read(
          replay == null ? "the simulated base" : replay,
          RtcmReader.open(source),
          recording -> sendAtItsPace(recording.bytes(), demo));
    } catch (Failure | InterruptedException e) {
      if (!markStopping() && e instanceof Failure failure) {
        throw failure;
      }
    } finally {
      markStopping();
      // The interrupt has done its work, and closing has to wait for threads.
      Thread.interrupted();
    }
  }

  private static void sendAtItsPace(InputStream bytes, Demo demo) throws IOException {
    try (RtcmReader paced = RtcmReader.open(new PacedInputStream(bytes, 1))) {
      paced.frames().forEach(demo::send);
    }
  }

  private static GpsTime now() {
    return GpsTime.fromUtc(Instant.now(), LeapSeconds.builtIn());
  }

  private synchronized void stop() {
    if (!markStopping()) {
      sender.interrupt();
    }
  }

  /** Returns whether it was marked before. */
  private synchronized boolean markStopping() {
    boolean before = isStopping;
    isStopping = true;
    return before;
  }

  private void show(String line) {
    System.out.println(line);
    if (System.out.checkError()) {
      stop();
    }
  }
}
