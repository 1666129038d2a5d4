package dev.bitcast.cli;

import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmMessage;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "decode", description = "Prints RTCM 3 as one JSON object a line.")
final class DecodeCommand implements Callable<Integer> {
  enum Format {
    JSON,
    FIELDS
  }

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "json for values (the default), or fields for bits.")
  private Format format = Format.JSON;

  @Option(
      names = "--type",
      paramLabel = "N",
      split = "\\s*,\\s*",
      splitSynopsisLabel = ",",
      description = "Only these message numbers.")
  private Set<Integer> types = new HashSet<>();

  @Parameters(
      arity = "1..*",
      paramLabel = "IN",
      description =
          "A file, - for standard input, or a link as for relay. Each is a stream of its own.")
  private List<String> inputs = new ArrayList<>();

  @Override
  public Integer call() {
    return StandardOutput.run(
        stdout -> {
          JsonLines out = new JsonLines(stdout);
          int status = ExitCode.OK;
          for (String in : inputs) {
            try {
              Capture.read(in, List.of(new Printer(out)), out::flush, DecodeCommand::note);
            } catch (Failure failure) {
              note(String.valueOf(failure.getMessage()));
              status = ExitCode.SOFTWARE;
            }
          }
          return status;
        });
  }

  private static void note(String text) {
    System.err.println("bitcast: " + Failure.oneLine(text));
  }

  private final class Printer extends SimpleChannelInboundHandler<RtcmFrame> {
    private final JsonLines out;

    Printer(JsonLines out) {
      super(RtcmFrame.class);
      this.out = out;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext ctx, RtcmFrame frame) {
      if (types.isEmpty() || types.contains(frame.type())) {
        RtcmMessage message = RtcmMessage.decode(frame.payload());
        out.line(
            format == Format.JSON
                ? message::accept
                : line -> FieldsFormat.write(frame, message, line));
      }
    }
  }
}
