package dev.bitcast.server.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.ntrip.SourcetableEntry;
import dev.bitcast.ntrip.StreamEntry;
import dev.bitcast.server.cluster.NodeMessage.Answer;
import dev.bitcast.server.cluster.NodeMessage.Call;
import dev.bitcast.server.cluster.NodeMessage.Challenge;
import dev.bitcast.server.cluster.NodeMessage.ChallengeReply;
import dev.bitcast.server.cluster.NodeMessage.Data;
import dev.bitcast.server.cluster.NodeMessage.Details;
import dev.bitcast.server.cluster.NodeMessage.Ended;
import dev.bitcast.server.cluster.NodeMessage.Entry;
import dev.bitcast.server.cluster.NodeMessage.Leaving;
import dev.bitcast.server.cluster.NodeMessage.Report;
import dev.bitcast.server.config.MountpointNames;
import dev.bitcast.server.stream.CasterFinding;
import dev.bitcast.server.stream.Description;
import dev.bitcast.server.stream.Inspection;
import dev.bitcast.server.stream.Packet;
import dev.bitcast.server.stream.Site;
import dev.bitcast.stream.Finding;
import dev.bitcast.text.Printable;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;

/**
 * A message with its sender, and that node's {@link Peers#now} when it left. Bytes behind a message
 * are ignored, so that a later release can add to it and share a cluster with this one.
 */
record Envelope(long node, long sentAt, NodeMessage message) {
  private static final int FORMAT = 1;
  private static final int MAX_FINDINGS = 64;

  /** The one thing that a node which does not judge streams can say against one. */
  private static final CasterFinding UNOBSERVED =
      new CasterFinding(
          CasterFinding.kindOf(Finding.Kind.NO_OBSERVATIONS),
          true,
          "The base sends no observations",
          "Its node, which runs an earlier release, has had none for ten seconds.",
          "Check the base's antenna.");

  byte[] encode() {
    int room = message instanceof Data data ? data.packet().bytes().length : 0;
    // On the heap and unpooled, so it needs no release.
    ByteBuf out = Unpooled.buffer(64 + room);
    out.writeByte(FORMAT).writeLong(node).writeLong(sentAt);
    if (message instanceof Data data) {
      Packet packet = data.packet();
      out.writeByte('D').writeLong(data.serial()).writeLong(data.index()).writeInt(data.version());
      out.writeInt(packet.joinAt());
      out.writeBoolean(packet.startsEpoch()).writeBoolean(packet.endsEpoch());
      write(out, packet.bytes());
    } else if (message instanceof Report report) {
      out.writeByte('R').writeInt(report.entries().size());
      for (Entry entry : report.entries()) {
        write(out, entry);
      }
      // Behind the entries, where a node that does not judge streams ignores them.
      for (Entry entry : report.entries()) {
        if (entry.details() != null) {
          write(out, entry.details().description().inspection());
        }
      }
    } else if (message instanceof Call call) {
      out.writeByte('C').writeBoolean(call.wantsDetails());
    } else if (message instanceof Answer answer) {
      out.writeByte('A').writeLong(answer.calledAt());
    } else if (message instanceof Ended ended) {
      out.writeByte('E').writeLong(ended.serial());
    } else if (message instanceof Challenge challenge) {
      out.writeByte('?').writeLong(challenge.serial()).writeLong(challenge.staleMillis());
    } else if (message instanceof ChallengeReply reply) {
      out.writeByte('V').writeBoolean(reply.stays());
    } else {
      out.writeByte('L');
    }
    return ByteBufUtil.getBytes(out);
  }

  /** Throws {@link IllegalArgumentException} for bytes that {@link #encode} did not write. */
  static Envelope decode(byte[] bytes) {
    ByteBuf in = Unpooled.wrappedBuffer(bytes);
    try {
      require(in.readByte() == FORMAT, "it has another format");
      return new Envelope(in.readLong(), in.readLong(), readMessage(in));
    } catch (IndexOutOfBoundsException e) {
      throw new IllegalArgumentException("it is cut short", e);
    }
  }

  private static NodeMessage readMessage(ByteBuf in) {
    return switch (in.readByte()) {
      case 'D' -> new Data(in.readLong(), in.readLong(), in.readInt(), readPacket(in));
      case 'R' -> readReport(in);
      case 'C' -> new Call(in.readBoolean());
      case 'A' -> new Answer(in.readLong());
      case 'E' -> new Ended(in.readLong());
      case '?' -> new Challenge(in.readLong(), in.readLong());
      case 'V' -> new ChallengeReply(in.readBoolean());
      case 'L' -> new Leaving();
      default -> throw new IllegalArgumentException("it is of an unknown kind");
    };
  }

  /** The station's frames travel as details, not with every packet. */
  private static Packet readPacket(ByteBuf in) {
    int joinAt = in.readInt();
    boolean startsEpoch = in.readBoolean();
    boolean endsEpoch = in.readBoolean();
    byte[] bytes = readBytes(in);
    require(joinAt >= -1 && joinAt <= bytes.length, "an offset lies outside its packet");
    return new Packet(bytes, joinAt, startsEpoch, endsEpoch, Packet.NOTHING);
  }

  private static void write(ByteBuf out, Entry entry) {
    out.writeLong(entry.serial()).writeInt(entry.ageMillis()).writeLong(entry.receivedBytes());
    Details details = entry.details();
    out.writeInt(entry.version()).writeBoolean(details != null);
    if (details == null) {
      return;
    }
    write(out, details.mountpoint().getBytes(UTF_8));
    write(out, details.description().entry().line().getBytes(UTF_8));
    Site site = details.description().site();
    out.writeBoolean(site != null);
    if (site != null) {
      GeodeticPosition at = site.position();
      out.writeDouble(at.latitude()).writeDouble(at.longitude()).writeDouble(at.height());
    }
    // A node that does not judge streams routes no rover to a base with this flag.
    out.writeBoolean(
        details.description().inspection().findings().stream().anyMatch(Envelope::stopsRouting));
    write(out, details.station());
    SourceId replaces = details.replaces();
    out.writeBoolean(replaces != null);
    if (replaces != null) {
      out.writeLong(replaces.node()).writeLong(replaces.serial());
    }
  }

  private static Report readReport(ByteBuf in) {
    List<Entry> entries = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      entries.add(
          new Entry(
              in.readLong(),
              in.readInt(),
              in.readLong(),
              in.readInt(),
              in.readBoolean() ? readDetails(in) : null));
    }
    if (in.isReadable()) {
      entries.replaceAll(entry -> withInspection(entry, in));
    }
    return new Report(entries);
  }

  private static boolean stopsRouting(CasterFinding finding) {
    return finding.is(Finding.Kind.NO_OBSERVATIONS) || finding.is(Finding.Kind.STALLED);
  }

  private static void write(ByteBuf out, Inspection inspection) {
    out.writeLong(inspection.upload()).writeBoolean(inspection.isEarly());
    List<CasterFinding> findings = inspection.findings().stream().limit(MAX_FINDINGS).toList();
    out.writeByte(findings.size());
    for (CasterFinding each : findings) {
      out.writeBoolean(each.serious());
      for (String text : List.of(each.kind(), each.summary(), each.evidence(), each.remedy())) {
        write(out, text.getBytes(UTF_8));
      }
    }
  }

  private static Entry withInspection(Entry entry, ByteBuf in) {
    Details details = entry.details();
    if (details == null) {
      return entry;
    }
    long upload = in.readLong();
    boolean isEarly = in.readBoolean();
    List<CasterFinding> findings = new ArrayList<>();
    for (int left = in.readUnsignedByte(); left > 0; left--) {
      boolean serious = in.readBoolean();
      findings.add(
          new CasterFinding(readLine(in), serious, readLine(in), readLine(in), readLine(in)));
    }
    Description bare = details.description();
    Description whole =
        new Description(
            bare.entry(), bare.site(), new Inspection(upload, isEarly, List.copyOf(findings)));
    return new Entry(
        entry.serial(),
        entry.ageMillis(),
        entry.receivedBytes(),
        entry.version(),
        new Details(details.mountpoint(), whole, details.station(), details.replaces()));
  }

  private static String readLine(ByteBuf in) {
    return Printable.line(new String(readBytes(in), UTF_8));
  }

  private static Details readDetails(ByteBuf in) {
    String mountpoint = new String(readBytes(in), UTF_8);
    require(MountpointNames.isValid(mountpoint), "it holds a name that no mountpoint can have");
    if (!(SourcetableEntry.parse(new String(readBytes(in), UTF_8)).orElse(null)
        instanceof StreamEntry entry)) {
      throw new IllegalArgumentException("it holds no STR record");
    }
    Site site =
        in.readBoolean()
            ? Site.of(new GeodeticPosition(in.readDouble(), in.readDouble(), in.readDouble()))
            : null;
    return new Details(
        mountpoint,
        new Description(
            entry,
            site,
            new Inspection(0, false, in.readBoolean() ? List.of(UNOBSERVED) : List.of())),
        readBytes(in),
        in.readBoolean() ? new SourceId(in.readLong(), in.readLong()) : null);
  }

  private static void write(ByteBuf out, byte[] bytes) {
    out.writeInt(bytes.length).writeBytes(bytes);
  }

  private static byte[] readBytes(ByteBuf in) {
    return ByteBufUtil.getBytes(in.readSlice(in.readInt()));
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new IllegalArgumentException(otherwise);
    }
  }
}
