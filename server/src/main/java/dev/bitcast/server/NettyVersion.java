package dev.bitcast.server;

import io.netty.channel.Channel;
import java.io.IOException;

/** Tells a user what is wrong before a class that only Netty 4.2 has is found missing. */
final class NettyVersion {
  private NettyVersion() {}

  static void requireRecent() throws IOException {
    try {
      Class.forName("io.netty.channel.IoHandler", false, Channel.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new IOException(
          "the caster needs Netty 4.2, and this application has 4.1; import netty-bom 4.2 (in Spring"
              + " Boot, set netty.version). bitcast-codec and bitcast-client run on both");
    }
  }
}
