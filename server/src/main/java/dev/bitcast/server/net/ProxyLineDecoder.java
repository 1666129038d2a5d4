package dev.bitcast.server.net;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.codec.haproxy.HAProxyCommand;
import io.netty.handler.codec.haproxy.HAProxyMessage;
import io.netty.handler.codec.haproxy.HAProxyMessageDecoder;
import io.netty.handler.codec.haproxy.HAProxyProtocolVersion;
import io.netty.handler.codec.haproxy.HAProxyProxiedProtocol;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Decodes a PROXY header of version 1, and leaves version 2 to Netty. Netty's own decoder refuses a
 * line with port 0, which the protocol allows and balancers send when they do not know the port.
 */
public final class ProxyLineDecoder extends ByteToMessageDecoder {
  private static final int MAX_LINE_BYTES = 108;
  private static final int MAX_EXTENSION_BYTES = 4096;
  private static final Pattern LINE =
      Pattern.compile(
          "PROXY (?:UNKNOWN(?: .*)?|(TCP[46]) (\\S+) (\\S+) (\\d{1,5}) (\\d{1,5}))\r\n");

  @Override
  protected void decode(ChannelHandlerContext ctx, ByteBuf in, List<Object> out) {
    if (in.getByte(in.readerIndex()) != 'P') {
      ctx.pipeline().replace(this, null, new HAProxyMessageDecoder(MAX_EXTENSION_BYTES));
      return;
    }
    int searched = Math.min(in.readableBytes(), MAX_LINE_BYTES);
    int length = in.bytesBefore(searched, (byte) '\n') + 1;
    if (length == 0 && searched < MAX_LINE_BYTES) {
      return;
    }
    String line = in.readCharSequence(length > 0 ? length : searched, ISO_8859_1).toString();
    out.add(parse(line));
    ctx.pipeline().remove(this);
  }

  private static HAProxyMessage parse(String line) {
    Matcher fields = LINE.matcher(line);
    if (!fields.matches()) {
      throw new DecoderException("not a PROXY line");
    }
    boolean known = fields.group(1) != null;
    return new HAProxyMessage(
        HAProxyProtocolVersion.V1,
        HAProxyCommand.PROXY,
        known ? HAProxyProxiedProtocol.valueOf(fields.group(1)) : HAProxyProxiedProtocol.UNKNOWN,
        fields.group(2),
        fields.group(3),
        known ? Integer.parseInt(fields.group(4)) : 0,
        known ? Integer.parseInt(fields.group(5)) : 0);
  }
}
