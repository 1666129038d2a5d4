package dev.bitcast.ntrip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.embedded.EmbeddedChannel;
import org.junit.jupiter.api.Test;

class ChunkedBodyDecoderTest {
  @Test
  void removesSizesExtensionsAndTrailers() {
    check("3\r\nabc\r\nA;x=1\r\n0123\r\n6789\r\n0\r\nX: y\r\n\r\n", "abc0123\r\n6789<END>");
    check("\r\n03 \nabc\n\r\n1\r\nd", "abcd");
  }

  @Test
  void passesOnABodyThatIsNotChunked() {
    check("\u00D3\0\0G\r\n", "<NOT_CHUNKED>\u00D3\0\0G\r\n");
    check("ab\u00D3", "<NOT_CHUNKED>ab\u00D3");
    check("\r\n \n\u00D3", "<NOT_CHUNKED>\r\n \n\u00D3");
  }

  @Test
  void failsOnceWhereChunksLoseStep() {
    check("1\r\nab\r\n1\r\nc\r\n", "a<a chunk is longer than its size says>");
    check("1\r\na\r\n-1\r\nb\r\n", "a<a chunk does not start with its size>");
  }

  @Test
  void limitsSizesAndTheirLines() {
    check("f".repeat(300), "<a chunk size line is longer than 256 bytes>");
    check("1;" + "x".repeat(300), "<a chunk size line is longer than 256 bytes>");
    check("1\r\na" + "\r\n".repeat(150), "a<a chunk size line is longer than 256 bytes>");
    check("10000000000000001\r\na", "<a chunk is larger than 16 MiB>");
  }

  private static void check(String body, String expected) {
    for (int step = 1; step <= body.length(); step++) {
      StringBuilder seen = new StringBuilder();
      EmbeddedChannel channel = new EmbeddedChannel(new ChunkedBodyDecoder(), recorder(seen));
      for (int at = 0; at < body.length(); at += step) {
        ByteBuf piece = channel.alloc().buffer();
        piece.writeCharSequence(body.substring(at, Math.min(body.length(), at + step)), ISO_8859_1);
        channel.writeInbound(piece);
      }
      channel.finish();
      assertThat(seen).as("in reads of %d", step).hasToString(expected);
    }
  }

  private static SimpleChannelInboundHandler<ByteBuf> recorder(StringBuilder seen) {
    return new SimpleChannelInboundHandler<>() {
      @Override
      protected void channelRead0(ChannelHandlerContext ctx, ByteBuf data) {
        seen.append(data.toString(ISO_8859_1));
      }

      @Override
      public void userEventTriggered(ChannelHandlerContext ctx, Object event) {
        seen.append('<').append(event).append('>');
      }

      @Override
      public void exceptionCaught(ChannelHandlerContext ctx, Throwable cause) {
        userEventTriggered(ctx, cause.getMessage());
      }
    };
  }
}
