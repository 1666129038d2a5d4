package dev.bitcast.cli;

import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.stream.FrameFilter;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.embedded.EmbeddedChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options by which a relay changes its stream, as a picocli mixin. */
final class RelayFilter {
  @Option(
      names = "--keep",
      paramLabel = "N",
      split = ",",
      converter = Range.Parser.class,
      description = "Pass only these message numbers, like 1005,1074-1127.")
  private List<Range> keep = new ArrayList<>();

  @Option(
      names = "--drop",
      paramLabel = "N",
      split = ",",
      converter = Range.Parser.class,
      description = "Leave out these. Either option also leaves out what is not RTCM 3.")
  private List<Range> drop = new ArrayList<>();

  record Range(int first, int last) {
    static final class Parser implements ITypeConverter<Range> {
      private static final Pattern FORM = Pattern.compile("(\\d{1,4})(?:-(\\d{1,4}))?");

      @Override
      public Range convert(String text) {
        Matcher form = FORM.matcher(text.strip());
        if (form.matches()) {
          int first = Integer.parseInt(form.group(1));
          int last = form.group(2) == null ? first : Integer.parseInt(form.group(2));
          if (first <= last && last <= 4095) {
            return new Range(first, last);
          }
        }
        throw new TypeConversionException(
            "'" + text + "' is neither a message number up to 4095 nor a range like 1071-1077");
      }
    }
  }

  boolean isSet() {
    return !keep.isEmpty() || !drop.isEmpty();
  }

  /** Returns a channel that takes frames, and gives {@code out} the bytes of those that remain. */
  EmbeddedChannel open(Consumer<byte[]> out) {
    return new EmbeddedChannel(
        new FrameFilter(frame -> (keep.isEmpty() || has(keep, frame)) && !has(drop, frame)),
        new SimpleChannelInboundHandler<RtcmFrame>() {
          @Override
          protected void channelRead0(ChannelHandlerContext ctx, RtcmFrame frame) {
            out.accept(ByteBufUtil.getBytes(frame.content()));
          }
        });
  }

  private static boolean has(List<Range> ranges, RtcmFrame frame) {
    int type = frame.type();
    return ranges.stream().anyMatch(range -> range.first() <= type && type <= range.last());
  }
}
