package dev.bitcast.io.internal.paste;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Takes the payloads out of dumped network packets, and passes any other bytes on. Headers,
 * padding, repeated segments and what a rover says in between would all cut frames in two.
 */
final class PacketPayloads {
  private static final int MAX_FLOWS = 32;
  private static final int REMEMBERED_BYTES = 16 << 10;

  /** Ethernet pads a short packet, and a capture may keep its checksum. */
  private static final int PADDED_SIZE = 68;

  private static final Pattern TEXT = Pattern.compile("[\\p{Print}\\s]+");
  private static final Pattern FROM_A_CLIENT = Pattern.compile("(GET|POST|SOURCE) |\\$..GGA");

  private enum State {
    /** The bytes since the last start may be a packet. */
    GATHERING,
    PADDING,
    PASSING
  }

  /** The last bytes that one end of a connection has sent. */
  private static final class Flow {
    byte[] recent = {};
    int nextSequence;
  }

  private final ByteBuf gathered = Unpooled.buffer();
  private final Map<String, Flow> flows = new LinkedHashMap<>();
  private State state = State.PASSING;
  private @Nullable IpPacket packet;
  private int size;
  private long textBytes;
  private long senders;

  /** Says that the next byte may be the first of a packet. */
  void startPacket(ByteArrayOutputStream out) {
    giveGathered(out);
    state = State.GATHERING;
    size = 0;
  }

  void add(byte[] bytes, ByteArrayOutputStream out) {
    size = Math.min(size + bytes.length, Integer.MAX_VALUE / 2);
    if (state == State.GATHERING) {
      gathered.writeBytes(bytes);
      packet = packet != null ? packet : IpPacket.at(gathered);
      if (size >= (packet != null ? packet.end() : IpPacket.BYTES_TO_TELL)) {
        state = packet != null ? State.PADDING : State.PASSING;
        giveGathered(out);
      }
    } else if (state == State.PASSING || size > PADDED_SIZE) {
      out.writeBytes(bytes);
    }
  }

  List<String> warnings() {
    List<String> lines = new ArrayList<>();
    if (textBytes > 0) {
      lines.add("left out " + textBytes + " bytes of text that went the other way");
    }
    if (senders > 1) {
      lines.add(
          "read the packets of " + senders + " connections as one stream; dump one at a time");
    }
    return lines;
  }

  private void giveGathered(ByteArrayOutputStream out) {
    if (packet == null) {
      out.writeBytes(ByteBufUtil.getBytes(gathered));
    } else {
      int length = Math.min(packet.end(), gathered.readableBytes()) - packet.payloadStart();
      if (length > 0) {
        give(packet, ByteBufUtil.getBytes(gathered, packet.payloadStart(), length), out);
      }
    }
    gathered.clear();
    packet = null;
  }

  private void give(IpPacket from, byte[] payload, ByteArrayOutputStream out) {
    Flow flow = flows.get(from.flow());
    if (flow == null) {
      String text = new String(payload, ISO_8859_1);
      if (TEXT.matcher(text).matches()
          && (senders > 0 || FROM_A_CLIENT.matcher(text).lookingAt())) {
        textBytes += payload.length;
        return;
      }
      flow = new Flow();
      flows.put(from.flow(), flow);
      senders++;
      if (flows.size() > MAX_FLOWS) {
        flows.remove(flows.keySet().iterator().next());
      }
    }
    int seen = from.isTcp() ? repeatedBytes(flow, from.sequence(), payload) : 0;
    if (seen < payload.length) {
      out.write(payload, seen, payload.length - seen);
      int kept = Math.min(flow.recent.length, REMEMBERED_BYTES);
      int start = flow.recent.length - kept;
      flow.recent = Arrays.copyOfRange(flow.recent, start, start + kept + payload.length - seen);
      System.arraycopy(payload, seen, flow.recent, kept, payload.length - seen);
      flow.nextSequence = from.sequence() + payload.length;
    }
  }

  /** Returns how many bytes at the start of a segment have been given before. */
  private static int repeatedBytes(Flow flow, int sequence, byte[] payload) {
    int behind = flow.nextSequence - sequence;
    if (behind <= 0 || behind > flow.recent.length) {
      return 0;
    }
    int start = flow.recent.length - behind;
    int count = Math.min(behind, payload.length);
    return Arrays.equals(flow.recent, start, start + count, payload, 0, count) ? count : 0;
  }
}
