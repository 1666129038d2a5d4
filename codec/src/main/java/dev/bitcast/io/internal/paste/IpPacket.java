package dev.bitcast.io.internal.paste;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import org.jspecify.annotations.Nullable;

/**
 * Where the payload lies in a TCP or UDP packet.
 *
 * @param flow the sender's and the receiver's address and port
 * @param sequence the number of the payload's first byte, for TCP
 */
record IpPacket(String flow, boolean isTcp, int sequence, int payloadStart, int end) {
  /** With so many bytes, a packet that has not been recognised is none. */
  static final int BYTES_TO_TELL = 96;

  private static final int LONGEST = 1 << 16;
  private static final int TCP = 6;
  private static final int UDP = 17;

  /** The size of a link's header and the place of its type: Ethernet, VLAN, Linux's two. */
  private static final int[][] LINKS = {{14, 12}, {18, 16}, {16, 14}, {20, 0}};

  /** Checksums are not looked at, since a network card fills them in after the capture. */
  static @Nullable IpPacket at(ByteBuf bytes) {
    if (bytes.readableBytes() < 28) {
      return null;
    }
    for (int[] link : LINKS) {
      int type = bytes.getUnsignedShort(link[1]);
      IpPacket packet = type == 0x0800 || type == 0x86DD ? at(bytes, link[0]) : null;
      if (packet != null) {
        return packet;
      }
    }
    // Loopback on Windows and macOS starts with a small number for the address family.
    return at(bytes, bytes.getByte(0) != 0 && bytes.getUnsignedIntLE(0) <= 30 ? 4 : 0);
  }

  private static @Nullable IpPacket at(ByteBuf bytes, int start) {
    if (bytes.readableBytes() < start + 28) {
      return null;
    }
    int first = bytes.getUnsignedByte(start);
    boolean isV6 = first >> 4 == 6;
    if (!isV6 && (first < 0x45 || first > 0x4F || bytes.getByte(start + 6) < 0)) {
      return null;
    }
    int protocol = bytes.getUnsignedByte(start + (isV6 ? 6 : 9));
    int transport = start + (isV6 ? 40 : 4 * (first & 0xF));
    int length = bytes.getUnsignedShort(start + (isV6 ? 4 : 2));
    // A sender that leaves segmenting to its network card states no length.
    int end = length == 0 ? LONGEST : (isV6 ? transport : start) + length;
    int payload;
    if (protocol == TCP && bytes.readableBytes() >= transport + 20) {
      int header = bytes.getUnsignedByte(transport + 12);
      payload = header >= 0x50 && (header & 0x0E) == 0 ? transport + header / 16 * 4 : -1;
    } else if (protocol == UDP && bytes.readableBytes() >= transport + 8) {
      payload = transport + bytes.getUnsignedShort(transport + 4) == end ? transport + 8 : -1;
    } else {
      return null;
    }
    if (payload < 0 || payload > end) {
      return null;
    }
    String flow =
        ByteBufUtil.hexDump(bytes, start + (isV6 ? 8 : 12), isV6 ? 32 : 8)
            + ByteBufUtil.hexDump(bytes, transport, 4);
    return new IpPacket(flow, protocol == TCP, bytes.getInt(transport + 4), payload, end);
  }
}
