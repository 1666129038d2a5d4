/** An embeddable NTRIP caster, and a simulated base. */
@SuppressWarnings("requires-automatic") // jnats has a fixed name, not a descriptor.
module dev.bitcast.server {
  requires transitive dev.bitcast.codec;
  requires com.fasterxml.jackson.core;
  requires dev.bitcast.client;
  requires io.netty.codec.haproxy;
  requires io.netty.codec.http;
  requires io.netty.handler;
  requires io.netty.transport.unix.common;
  requires org.slf4j;
  requires org.snakeyaml.engine;
  requires static io.nats.jnats;
  requires static io.netty.transport.classes.epoll;
  requires static io.netty.transport.classes.io_uring;
  requires static jdk.net;

  exports dev.bitcast.server;
  exports dev.bitcast.server.simulator;
}
