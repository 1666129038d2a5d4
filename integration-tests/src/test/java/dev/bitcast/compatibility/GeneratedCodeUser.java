package dev.bitcast.compatibility;

import dev.bitcast.layout.Message;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandler;
import io.netty.channel.embedded.EmbeddedChannel;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;

/**
 * A program that uses generated code in every way, and notes all that it sees. It is loaded beside
 * that code, so it may call only what the first release had.
 */
public final class GeneratedCodeUser implements Callable<List<String>> {
  private static final String TELEMETRY = "dev.bitcast.examples.telemetry.Telemetry";
  private static final String AIS = "dev.bitcast.examples.ais.Ais";
  private static final String RTCM = "dev.bitcast.rtcm.Rtcm";

  private final Random random = new Random(1);
  private final List<String> seen = new ArrayList<>();

  @Override
  public List<String> call() throws ReflectiveOperationException {
    for (int round = 0; round < 200; round++) {
      byte[] telemetry = payload(random.nextInt(20));
      telemetry[0] = (byte) ((telemetry[0] & 0xF0) | random.nextInt(4));
      send(TELEMETRY, use(TELEMETRY, telemetry));
      byte[] ais = payload(random.nextInt(80));
      ais[0] = (byte) ((ais[0] & 3) | (random.nextInt(20) << 2));
      use(AIS, ais);
    }
    for (int type = 1001; type <= 1305; type++) {
      for (int round = 0; round < 3; round++) {
        byte[] rtcm = payload(random.nextInt(700));
        rtcm[0] = (byte) (type >> 4);
        rtcm[1] = (byte) ((rtcm[1] & 15) | (type << 4));
        send(RTCM, use(RTCM, rtcm));
      }
    }
    return seen;
  }

  /** Few bits are set, so that counts and masks mostly fit the size. */
  private byte[] payload(int extra) {
    byte[] bytes = new byte[2 + extra];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) random.ints(3).reduce(-1, (a, b) -> a & b);
    }
    return bytes;
  }

  private Message use(String protocol, byte[] payload) throws ReflectiveOperationException {
    Method decode = Class.forName(protocol + "Message").getMethod("decode", ByteBuf.class);
    Message message = (Message) decode.invoke(null, Unpooled.wrappedBuffer(payload));
    Object twin = decode.invoke(null, Unpooled.wrappedBuffer(payload));
    seen.add(message + " " + hex(message) + " " + message.fields());
    seen.add(message.equals(twin) + " " + (message.hashCode() == twin.hashCode()));
    if (!message.fields().isEmpty()) {
      try {
        Object builder = message.getClass().getMethod("toBuilder").invoke(message);
        Message built = (Message) builder.getClass().getMethod("build").invoke(builder);
        seen.add("built " + hex(built) + " " + built.equals(message));
      } catch (InvocationTargetException e) {
        seen.add("refused with " + e.getCause().getClass());
      }
    }
    return message;
  }

  private void send(String protocol, Message message) throws ReflectiveOperationException {
    EmbeddedChannel channel = new EmbeddedChannel();
    for (String handler : List.of("FrameDecoder", "MessageDecoder", "Encoder")) {
      Object made = Class.forName(protocol + handler).getConstructor().newInstance();
      channel.pipeline().addLast((ChannelHandler) made);
    }
    channel.writeOutbound(message);
    ByteBuf frame = channel.readOutbound();
    seen.add(ByteBufUtil.hexDump(frame));
    channel.writeInbound(frame);
    seen.add("received " + message.equals(channel.readInbound()));
    channel.finishAndReleaseAll();
  }

  private static String hex(Message message) {
    ByteBuf bytes = Unpooled.buffer();
    message.encode(bytes);
    String hex = ByteBufUtil.hexDump(bytes);
    bytes.release();
    return hex;
  }
}
