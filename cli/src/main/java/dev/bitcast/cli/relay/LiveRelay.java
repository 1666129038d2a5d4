package dev.bitcast.cli.relay;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.bitcast.cli.shared.Failure;
import dev.bitcast.cli.shared.input.FromOptions;
import dev.bitcast.cli.shared.input.UbxNotes;
import dev.bitcast.cli.shared.link.LinkLog;
import dev.bitcast.cli.shared.link.RelayOutput;
import dev.bitcast.client.InputLink;
import dev.bitcast.client.Link;
import dev.bitcast.client.LinkBuilder;
import dev.bitcast.client.LinkCounters;
import dev.bitcast.client.LinkException;
import dev.bitcast.client.OutputLink;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.stream.Repairer;
import dev.bitcast.ubx.UbxConverter;
import io.netty.buffer.Unpooled;
import io.netty.channel.EventLoop;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.IntPredicate;

/** Relays a link until the process is stopped, or until going on makes no sense. */
final class LiveRelay extends LinkLog {
  private final CompletableFuture<Optional<String>> outcome = new CompletableFuture<>();
  private final InputLink input;
  private final EventLoop loop;
  private final boolean hasFallback;

  /** Says what a conversion has left out. It runs on the loop. */
  private Runnable noteOmissions = () -> {};

  LiveRelay(LinkBuilder in, boolean hasFallback, EventLoop loop) {
    this.loop = loop;
    this.hasFallback = hasFallback;
    input = in.eventLoopGroup(loop).listener(this).buildInput();
  }

  /** Takes the outputs in the order of the command, and which of them, from 1, go back whole. */
  void run(FromOptions from, RelayFilter filter, List<RelayOutput> outputs, IntPredicate goesBack) {
    if (filter.isSet()) {
      Repairer repairer =
          filter.start(bytes -> outputs.forEach(out -> out.link.write(bytes)), System::nanoTime);
      if (from.isUbx()) {
        convert(from, message -> repairer.add(RtcmFrame.of(message.toFrameBytes())));
      } else {
        input.frames().listen(repairer::add);
      }
      var unused = loop.scheduleWithFixedDelay(repairer::passOnOverdue, 25, 25, MILLISECONDS);
      var unusedCheck =
          loop.scheduleWithFixedDelay(
              () -> {
                if (input.counters().bytes() > 0) {
                  filter.warn(input.toString(), repairer);
                  RelayFilter.warnIfNothingPassed(input.toString(), outputs);
                }
              },
              20,
              60,
              SECONDS);
    } else if (from.isUbx()) {
      convert(from, message -> outputs.forEach(out -> out.link.write(message.toFrameBytes())));
    } else {
      outputs.forEach(out -> input.bytes().listen(out.link::write));
    }
    for (int i = 0; i < outputs.size(); i++) {
      OutputLink output = outputs.get(i).link;
      if (goesBack.test(i + 1)) {
        output.replies().listen(input::send);
      } else {
        input.takePositionFrom(output);
      }
    }
    outputs.forEach(out -> out.start(() -> giveUpOn(out, outputs)));
    Thread farewell = new Thread(() -> stop(from, outputs));
    Runtime.getRuntime().addShutdownHook(farewell);
    input.start();
    Optional<String> problem = outcome.join();
    Runtime.getRuntime().removeShutdownHook(farewell);
    input.close();
    if (problem.isPresent()) {
      throw new Failure(problem.get());
    }
  }

  private void convert(FromOptions from, Consumer<RtcmMessage> out) {
    UbxConverter converter = from.converter().onRtcm(out).build();
    input.bytes().listen(piece -> converter.add(Unpooled.wrappedBuffer(piece)));
    UbxNotes notes = new UbxNotes(line -> LOG.warn("{}: {}", input, line));
    noteOmissions = () -> notes.update(converter);
    var unused = loop.scheduleWithFixedDelay(noteOmissions, 20, 60, SECONDS);
  }

  @Override
  public void failed(Link link, LinkException failure, Duration retryIn) {
    if (failure.suggestsMistake() && !hasFallback) {
      outcome.complete(Optional.of(describe(failure)));
    } else {
      super.failed(link, failure, retryIn);
    }
  }

  /** One bad output must not take the stream from the others. */
  private void giveUpOn(RelayOutput output, List<RelayOutput> all) {
    if (all.stream().allMatch(RelayOutput::isHopeless)) {
      outcome.complete(output.problem());
    } else {
      output.problem().ifPresent(problem -> LOG.error("{}", problem));
    }
  }

  private void stop(FromOptions from, List<RelayOutput> outputs) {
    input.close();
    CompletableFuture.allOf(
            outputs.stream().map(out -> out.link.finish()).toArray(CompletableFuture<?>[]::new))
        .exceptionally(closedBefore -> null)
        .completeOnTimeout(null, 1, SECONDS)
        .join();
    outputs.forEach(out -> out.link.close());
    loop.submit(noteOmissions).awaitUninterruptibly(1, SECONDS);
    LinkCounters counted = input.counters();
    if (from.isUbx()) {
      // A link counts the frames of RTCM 3 only, and "0 frames" would read as a failure.
      LOG.info("{}: {} bytes, {} bytes dropped", input, counted.bytes(), counted.droppedBytes());
    } else {
      LOG.info("{}: {}", input, counted);
    }
  }
}
