package example;

import dev.bitcast.rtcm.RtcmFrameDecoder;
import dev.bitcast.rtcm.RtcmMessageDecoder;
import dev.bitcast.rtcm.StationPosition;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.io.DataInputStream;
import java.net.InetAddress;
import java.net.ServerSocket;

/** Runs the README's Java. It stands in for the receiver, and feeds the pipeline what arrives. */
public final class Main {
  static String casterUrl;
  static String receiverUrl;

  private Main() {}

  public static void main(String[] args) throws Exception {
    EmbeddedChannel example = new EmbeddedChannel();
    Readme.example1(example.pipeline());
    Readme.example2();
    EmbeddedChannel watcher = new EmbeddedChannel(new RtcmFrameDecoder(), new RtcmMessageDecoder());

    try (ServerSocket receiver = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      casterUrl = args[0];
      receiverUrl = "tcp://127.0.0.1:" + receiver.getLocalPort();
      Readme.example3();
      DataInputStream in = new DataInputStream(receiver.accept().getInputStream());
      while (!(watcher.readInbound() instanceof StationPosition)) {
        byte[] next = {in.readByte()};
        example.writeInbound(Unpooled.wrappedBuffer(next));
        watcher.writeInbound(Unpooled.wrappedBuffer(next));
      }
    }
    // The README's links run for ever.
    System.exit(0);
  }
}
