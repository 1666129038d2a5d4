/** Links that keep a correction stream flowing over NTRIP, TCP, UDP and serial ports. */
module dev.bitcast.client {
  requires transitive dev.bitcast.codec;
  requires transitive io.netty.handler;
  requires org.slf4j;
  requires static com.fazecast.jSerialComm;

  exports dev.bitcast.client;
}
