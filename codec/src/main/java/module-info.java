/** Bit views, framing, and RTCM 3 handlers and messages for Netty. */
@SuppressWarnings("module") // Client and server are built later.
module dev.bitcast.codec {
  requires transitive io.netty.buffer;
  requires transitive io.netty.codec;
  requires transitive io.netty.common;
  requires transitive io.netty.transport;
  requires static transitive org.jspecify;

  exports dev.bitcast.bits;
  exports dev.bitcast.frame;
  exports dev.bitcast.gnss;
  exports dev.bitcast.io;
  exports dev.bitcast.layout;
  exports dev.bitcast.layout.runtime;
  exports dev.bitcast.mavlink;
  exports dev.bitcast.ntrip;
  exports dev.bitcast.rinex;
  exports dev.bitcast.rtcm;
  exports dev.bitcast.spartn;
  exports dev.bitcast.stream;
  exports dev.bitcast.text;
  exports dev.bitcast.ubx;
  exports dev.bitcast.text.internal to
      dev.bitcast.client,
      dev.bitcast.server;
  exports dev.bitcast.rtcm.internal to
      dev.bitcast.client,
      dev.bitcast.server;
  exports dev.bitcast.internal to
      dev.bitcast.client,
      dev.bitcast.server;
  exports dev.bitcast.gnss.internal.orbit to
      dev.bitcast.server;
  exports dev.bitcast.ntrip.internal to
      dev.bitcast.client,
      dev.bitcast.server;
  exports dev.bitcast.gnss.internal to
      dev.bitcast.client,
      dev.bitcast.server;
}
