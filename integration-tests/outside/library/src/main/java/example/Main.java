package example;

import dev.bitcast.client.Feed;
import dev.bitcast.client.InputLink;
import dev.bitcast.client.Link;
import dev.bitcast.rtcm.RtcmEncoder;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.StationPosition;
import io.netty.channel.embedded.EmbeddedChannel;

/** Takes a base's position from the caster at a URL, and feeds it to the README's pipeline. */
public final class Main {
  private Main() {}

  public static void main(String[] args) throws Exception {
    EmbeddedChannel sender = new EmbeddedChannel(new RtcmEncoder());
    sender.writeOutbound(position(args[0]));

    EmbeddedChannel receiver = new EmbeddedChannel();
    Readme.example1(receiver.pipeline());
    receiver.writeInbound(sender.outboundMessages().toArray());
  }

  private static StationPosition position(String url) {
    try (InputLink link = Link.builder(url).buildInput();
        Feed.Cursor<RtcmMessage> messages = link.messages().iterator()) {
      link.start();
      while (true) {
        if (messages.next() instanceof StationPosition position) {
          return position;
        }
      }
    }
  }
}
