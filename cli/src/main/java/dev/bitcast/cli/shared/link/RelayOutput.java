package dev.bitcast.cli.shared.link;

import dev.bitcast.cli.shared.Failure;
import dev.bitcast.client.FilePattern;
import dev.bitcast.client.Link;
import dev.bitcast.client.LinkBuilder;
import dev.bitcast.client.LinkException;
import dev.bitcast.client.LinkException.Reason;
import dev.bitcast.client.LinkState;
import dev.bitcast.client.OutputLink;
import io.netty.channel.EventLoopGroup;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One OUT of a relay, and whether it is worth going on with. */
public final class RelayOutput extends LinkLog {
  public final String name;
  public final OutputLink link;
  private final boolean lossless;
  private final @Nullable FileSink file;
  private volatile Runnable onHopeless = () -> {};
  private volatile boolean hopeless;
  private volatile @Nullable String problem;
  private boolean connected;

  /** Throws {@link IllegalArgumentException} for a bad link, and touches nothing until started. */
  public RelayOutput(
      String out, int place, LinkOptions options, boolean lossless, EventLoopGroup group) {
    this(out, place, options, lossless, group, builder -> {});
  }

  /** Like the other form, with further settings for the link. */
  public RelayOutput(
      String out,
      int place,
      LinkOptions options,
      boolean lossless,
      EventLoopGroup group,
      Consumer<LinkBuilder> settings) {
    name = out;
    this.lossless = lossless;
    LinkBuilder builder;
    if (Links.isLive(out)) {
      file = null;
      builder = options.output(out, place);
    } else if (FilePattern.isPattern(out)) {
      file = null;
      builder = LinkOptions.forRecording(Link.builder(pattern(out)));
    } else {
      file = new FileSink(out);
      builder = Link.builder(out.equals("-") ? "standard output" : out, file);
      if (!out.equals("-") && (Links.isRegularFile(out) || Files.notExists(Links.path(out)))) {
        checkName(out);
        LinkOptions.forRecording(builder);
      }
    }
    settings.accept(builder);
    link =
        (lossless ? builder.lossless() : builder)
            .eventLoopGroup(group)
            .listener(this)
            .buildOutput();
  }

  private static FilePattern pattern(String out) {
    Optional<String> advice = Str2strForms.adviceOnPath(out, true);
    if (advice.isPresent()) {
      throw new IllegalArgumentException(advice.get());
    }
    FilePattern pattern = FilePattern.parse(out);
    if (out.contains("::T")) {
      LOG.warn("{}: no tag file is written; --speed paces a recording without one", pattern);
    }
    return pattern;
  }

  /** A port that is unplugged must not become a file in /dev. Other names work, as they are. */
  private static void checkName(String out) {
    Optional<String> advice = Str2strForms.adviceOnPath(out, true);
    if (advice.isPresent() && Terminals.isNamedLikeOne(out)) {
      throw new IllegalArgumentException(advice.get());
    }
    advice.ifPresent(form -> LOG.warn("{}: all of this is the file's name; {}", out, form));
  }

  public void start(Runnable whenHopeless) {
    onHopeless = whenHopeless;
    if (file != null) {
      file.create();
    }
    link.start();
  }

  public boolean isHopeless() {
    return hopeless;
  }

  /** Returns why the command has failed as far as this output goes. */
  public Optional<String> problem() {
    return Optional.ofNullable(problem);
  }

  /** Closes the file, once the link has ended. */
  public void closeFile() {
    try {
      if (file != null) {
        file.close();
        if (file.keepsOldBytes() && problem == null) {
          LOG.warn("{}: nothing has come for it, so it holds what it held before", name);
        }
      }
    } catch (IOException e) {
      throw new Failure("cannot write " + name, e);
    }
  }

  @Override
  public void stateChanged(Link changed, LinkState state) {
    if (state == LinkState.CONNECTED) {
      connected = true;
      hopeless = false;
    }
    super.stateChanged(changed, state);
  }

  @Override
  public void failed(Link failed, LinkException failure, Duration retryIn) {
    boolean refused = lossless && isRefusedUpload(failure);
    boolean losesFile = file != null || (lossless && !Links.isLive(name));
    // Datagrams wait for no one, so each further try would throw away more of a recording.
    boolean losesDatagrams = lossless && connected && name.matches("(?is)\\s*udp:.*");
    hopeless = losesFile || losesDatagrams || failure.suggestsMistake() || (refused && !connected);
    if (hopeless) {
      problem = file != null && file.readerGone() ? null : describe(failure);
      if (lossless) {
        failed.close();
      }
      onHopeless.run();
      return;
    }
    if (failed.state() == LinkState.CLOSED) {
      problem = describe(failure);
    } else {
      super.failed(failed, failure, retryIn);
    }
  }

  /**
   * A live base outlasts such refusals, but whoever sends a file waits for an answer. Whether a
   * refused login is final, the link tells.
   */
  private static boolean isRefusedUpload(LinkException failure) {
    Reason reason = failure.reason();
    return reason != Reason.UNREACHABLE
        && reason != Reason.UNAUTHORIZED
        && reason != Reason.TIMEOUT
        && reason != Reason.DISCONNECTED;
  }
}
