package dev.bitcast.cli.relay;

import dev.bitcast.cli.shared.Failure;
import dev.bitcast.cli.shared.input.Capture;
import dev.bitcast.cli.shared.input.FromOptions;
import dev.bitcast.cli.shared.input.UbxNotes;
import dev.bitcast.cli.shared.link.LinkLog;
import dev.bitcast.cli.shared.link.Links;
import dev.bitcast.cli.shared.link.RelayOutput;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmFrameScanner;
import dev.bitcast.stream.PacedInputStream;
import dev.bitcast.stream.Repairer;
import dev.bitcast.ubx.UbxOmission;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Relays a file or standard input to its end, waiting for the outputs. */
record FileRelay(String in, FromOptions from, RelayFilter filter, @Nullable Double speed) {
  private static final double UNPACED = Double.POSITIVE_INFINITY;

  void run(List<RelayOutput> outputs) {
    // A file is read once for each output, so that each goes at its own pace.
    boolean rereads = Links.isRegularFile(in);
    List<List<RelayOutput>> groups =
        rereads ? outputs.stream().map(List::of).toList() : List.of(outputs);
    List<InputStream> sources = groups.stream().map(group -> open()).toList();
    CompletableFuture<Void> pointless = new CompletableFuture<>();
    outputs.forEach(out -> out.start(() -> giveUpOn(out, outputs, pointless)));
    List<CompletableFuture<Void>> copies = new ArrayList<>();
    for (int i = 0; i < groups.size(); i++) {
      List<RelayOutput> group = groups.get(i);
      InputStream source = sources.get(i);
      double pace =
          speed != null ? speed : rereads && Links.isCaster(group.get(0).name) ? 1 : UNPACED;
      copies.add(
          CompletableFuture.runAsync(
              () -> copy(source, pace, group), task -> new Thread(task).start()));
    }
    try {
      // A pipe may stay silent for long, and a mistake must not wait for it.
      CompletableFuture.anyOf(
              pointless, CompletableFuture.allOf(copies.toArray(CompletableFuture<?>[]::new)))
          .join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof Failure failure ? failure : e;
    }
    outputs.forEach(RelayOutput::closeFile);
    String problems =
        outputs.stream().flatMap(out -> out.problem().stream()).collect(Collectors.joining("; "));
    if (!problems.isEmpty()) {
      throw new Failure(problems);
    }
    if (sources.get(0) instanceof ConvertedInput ubx) {
      if (ubx.converter.frames() == 0 && ubx.converter.count(UbxOmission.SKIPPED_BYTES) > 0) {
        throw new Failure(
            Capture.name(in) + " has no UBX frames; 'bitcast inspect' shows what it holds");
      }
      new UbxNotes(line -> LinkLog.LOG.warn("{}: {}", in, line)).update(ubx.converter);
    }
  }

  private InputStream open() {
    InputStream bytes = Links.open(in);
    return from.isUbx() ? new ConvertedInput(bytes, from.converter()) : bytes;
  }

  private static void giveUpOn(
      RelayOutput output, List<RelayOutput> all, CompletableFuture<Void> pointless) {
    if (all.stream().allMatch(RelayOutput::isHopeless)) {
      pointless.complete(null);
    } else {
      output.problem().ifPresent(problem -> LinkLog.LOG.error("{}", problem));
    }
  }

  private void copy(InputStream source, double pace, List<RelayOutput> outputs) {
    Consumer<byte[]> send = bytes -> outputs.forEach(out -> out.link.write(bytes));
    RtcmFrameScanner framer = new RtcmFrameScanner();
    // Time spent on a slow output is no sign that an epoch has ended.
    AtomicLong waited = new AtomicLong();
    Repairer repairer = filter.start(send, waited::get);
    try (InputStream bytes = pace == UNPACED ? source : new PacedInputStream(source, pace)) {
      byte[] block = new byte[64 << 10];
      while (!outputs.stream().allMatch(RelayOutput::isHopeless)) {
        long start = System.nanoTime();
        int size = bytes.read(block);
        if (size < 0) {
          break;
        }
        // A pipe may be live, and then periods count in the time spent waiting for it.
        waited.addAndGet(System.nanoTime() - start);
        if (filter.isSet()) {
          framer.add(block, 0, size);
          repair(framer, repairer);
        } else {
          send.accept(Arrays.copyOf(block, size));
        }
        awaitEach(outputs, out -> out.link.drained());
      }
    } catch (IOException e) {
      throw new Failure("cannot read " + in, e);
    } finally {
      framer.finish();
      repair(framer, repairer);
      repairer.flush();
    }
    awaitEach(outputs, out -> out.link.finish());
    if (filter.isSet() && outputs.stream().noneMatch(RelayOutput::isHopeless)) {
      filter.warn(in, repairer);
      RelayFilter.warnIfNothingPassed(in, outputs);
    }
    if (framer.skippedBytes() > 0) {
      LinkLog.LOG.warn("{}: left out {} bytes that are not RTCM 3", in, framer.skippedBytes());
    }
  }

  private static void repair(RtcmFrameScanner framer, Repairer repairer) {
    for (RtcmFrame frame; (frame = framer.next()) != null; ) {
      repairer.add(frame);
    }
    repairer.passOnOverdue();
  }

  /** An output that fails keeps its problem for the end, so its future need not tell. */
  private static void awaitEach(
      List<RelayOutput> outputs, Function<RelayOutput, CompletableFuture<Void>> step) {
    outputs.stream().map(step).toList().forEach(done -> done.exceptionally(closed -> null).join());
  }
}
