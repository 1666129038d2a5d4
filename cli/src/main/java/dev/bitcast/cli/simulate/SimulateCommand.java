package dev.bitcast.cli.simulate;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.bitcast.cli.shared.Coordinates;
import dev.bitcast.cli.shared.Ecef;
import dev.bitcast.cli.shared.Failure;
import dev.bitcast.cli.shared.link.LinkOptions;
import dev.bitcast.cli.shared.link.Links;
import dev.bitcast.cli.shared.link.RelayOutput;
import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.gnss.LeapSeconds;
import dev.bitcast.server.simulator.SimulatedBase;
import dev.bitcast.stream.PacedInputStream;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import java.io.IOException;
import java.io.InputStream;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

@Command(
    name = "simulate",
    sortOptions = false,
    description = "Sends what a base station would under a made-up sky of GPS and Galileo.")
final class SimulateCommand implements Runnable {
  private static final int SECONDS_IN_A_FILE = 600;

  @Spec private CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--ecef",
      paramLabel = "X,Y,Z",
      converter = Ecef.class,
      description = "The antenna's position in metres.")
  private @Nullable GeodeticPosition ecef;

  @Option(
      names = "--position",
      paramLabel = "LAT,LON,HEIGHT",
      converter = Coordinates.class,
      description = "The antenna's position in degrees and metres above the ellipsoid.")
  private @Nullable GeodeticPosition position;

  @Option(
      names = "--start",
      paramLabel = "INSTANT",
      converter = Utc.class,
      description = "The first epoch, like 2026-03-04T12:00:00Z; now by default.")
  private @Nullable Instant start;

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description = "The number of epochs: 600 for a file, and otherwise until Ctrl-C.")
  private @Nullable Integer seconds;

  @Option(names = "--station-id", paramLabel = "N", description = "From 0 to 4095 (1).")
  private int stationId = 1;

  @Option(names = "--seed", paramLabel = "N", description = "Decides noise and ambiguities (0).")
  private long seed;

  @Parameters(
      paramLabel = "OUT",
      description =
          "A file is written at once, as is - with --seconds. A link gets an epoch a second.")
  private String out = "";

  @Override
  public void run() {
    boolean isPaced = Links.isLive(out) || (out.equals("-") && seconds == null);
    EventLoopGroup group = new MultiThreadIoEventLoopGroup(1, NioIoHandler.newFactory());
    try {
      InputStream frames = frames(isPaced ? Integer.MAX_VALUE : SECONDS_IN_A_FILE);
      RelayOutput output = new RelayOutput(out, 1, new LinkOptions(), !isPaced, group);
      try {
        send(isPaced ? new PacedInputStream(frames, 1) : frames, isPaced, output);
      } finally {
        output.link.close();
      }
    } catch (IllegalArgumentException e) {
      throw new ParameterException(spec.commandLine(), e.getMessage());
    } catch (IOException e) {
      throw new Failure("the simulation was interrupted", e);
    } finally {
      group.shutdownGracefully(0, 1, SECONDS).awaitUninterruptibly();
    }
  }

  private InputStream frames(int defaultSeconds) {
    if (ecef != null && position != null) {
      throw new IllegalArgumentException("give either --ecef or --position");
    }
    if (seconds != null && seconds < 1) {
      throw new IllegalArgumentException("--seconds must be 1 or more");
    }
    GeodeticPosition site =
        ecef != null ? ecef : position != null ? position : Coordinates.EXAMPLE_SITE;
    // As late as can be, or the time that starting took would show as latency.
    Instant first = start != null ? start : Instant.now();
    return new SimulatedBase(stationId, site, GpsTime.fromUtc(first, LeapSeconds.builtIn()), seed)
        .stream(seconds != null ? seconds : defaultSeconds);
  }

  private static void send(InputStream frames, boolean isPaced, RelayOutput output)
      throws IOException {
    output.start(() -> {});
    byte[] block = new byte[64 << 10];
    int size;
    while (!output.isHopeless() && (size = frames.read(block)) >= 0) {
      output.link.write(Arrays.copyOf(block, size));
      if (!isPaced) {
        output.link.drained().exceptionally(closed -> null).join();
      }
    }
    if (!output.isHopeless()) {
      // A link that nobody listens to must not keep the command from ending.
      CompletableFuture<Void> sent = output.link.finish();
      (isPaced ? sent.orTimeout(2, SECONDS) : sent).exceptionally(closed -> null).join();
    }
    output.closeFile();
    if (output.problem().isPresent()) {
      throw new Failure(output.problem().get());
    }
  }

  /** Takes a time without a zone, and a bare day, as UTC. */
  static final class Utc implements ITypeConverter<Instant> {
    private static final int FIRST_YEAR = 2000;
    private static final int LAST_YEAR = 2199;

    @Override
    public Instant convert(String text) {
      String iso = text.strip().replace(' ', 'T');
      try {
        ZonedDateTime time =
            ZonedDateTime.parse(
                !iso.contains("T")
                    ? iso + "T00:00Z"
                    : iso.matches(".*T[\\d:.]+") ? iso + "Z" : iso);
        if (time.getYear() < FIRST_YEAR || time.getYear() > LAST_YEAR) {
          throw new TypeConversionException(
              "the year must be from " + FIRST_YEAR + " to " + LAST_YEAR);
        }
        return time.toInstant();
      } catch (DateTimeException e) {
        throw new TypeConversionException("write a time like 2026-03-04T12:00:00Z");
      }
    }
  }
}
