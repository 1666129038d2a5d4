package dev.bitcast.client.internal.serial;

import dev.bitcast.client.internal.net.Endpoint;
import dev.bitcast.client.internal.net.LinkEvents;
import dev.bitcast.client.internal.net.LinkLoop;
import dev.bitcast.client.internal.net.Medium;
import dev.bitcast.client.internal.net.PeerConnection;
import java.util.function.Supplier;

/** Something that blocks: a serial port, files, or a stream of the caller's. */
public record DeviceEndpoint(String name, Medium medium, Supplier<Device> device)
    implements Endpoint {
  @Override
  public Opener opener(LinkLoop loop, LinkEvents link) {
    return (accepted, failed) -> {
      PeerConnection next = new PeerConnection(loop, this, failed);
      new DeviceChannel(next, device.get()).open(() -> accepted.accept(next));
    };
  }
}
