package dev.bitcast.server;

import static dev.bitcast.server.NearestBaseTest.gga;

import dev.bitcast.bits.BitView;
import dev.bitcast.gnss.GeodeticPosition;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Simulated bases on one meridian, which send a second's data for each second of the clock. */
abstract class FieldFixture extends ClusterFixture {
  static final String NEAR = "  NEAR: {open: true, nearest: {max-distance-metres: 50000}}\n";

  /** A base, its link, and a rover of its own, which has to get every byte. */
  record Upload(FieldBase base, Peer link, Peer witness) {}

  final List<Upload> uploads = new ArrayList<>();
  private int ids;

  /** Connects a base, which sends its first data at the next second. */
  FieldBase base(String name, double latitude) throws IOException {
    FieldBase base = newBase(latitude);
    uploads.add(new Upload(base, source(name), rover(name, Peer.V2)));
    return base;
  }

  FieldBase newBase(double latitude) {
    return new FieldBase(
        ++ids, new GeodeticPosition(latitude, 11, 500), clock.instant().plusSeconds(1));
  }

  void disconnect(FieldBase base) throws IOException {
    Upload upload = uploads.stream().filter(each -> each.base == base).findAny().orElseThrow();
    uploads.remove(upload);
    upload.witness.close();
    String farewell = "source address=127.0.0.1:" + upload.link.socket().getLocalPort() + " ";
    upload.link.socket().shutdownOutput();
    upload.link.expectClosed();
    // The socket closes a moment before the mountpoint is free.
    awaitLog(farewell);
  }

  void run(int seconds) throws IOException {
    for (int i = 0; i < seconds; i++) {
      advance(1);
      for (Upload upload : uploads) {
        byte[] bytes = upload.base.next();
        upload.link.send(bytes);
        for (int missing = bytes.length; missing > 0; ) {
          missing -= upload.witness.chunk().length;
        }
      }
      // The caster's own timer runs in real time, and would see only a few of these seconds.
      admin("/health");
    }
  }

  /** Returns the station id that a rover gets if it asks now. */
  int stationForNewRover(double latitude) throws IOException {
    try (Peer rover = rover("NEAR").send(gga(latitude, 11))) {
      return (int) BitView.of(rover.read(6)).getBits(36, 12);
    }
  }

  Peer routedRover(double latitude, String base) throws IOException {
    Peer rover = rover("NEAR").send(gga(latitude, 11));
    awaitBase(rover, base);
    return rover;
  }

  void awaitBase(Peer rover, String base) {
    await(() -> baseOf(rover).equals(base));
  }

  /** Returns "null" if it has none. */
  String baseOf(Peer rover) throws IOException {
    return find(
        admin("/connections"), ":" + rover.socket().getLocalPort() + "\".*?\"base\":\"?(\\w+)");
  }

  String verdict(String name) throws IOException {
    return find(mountpoint(name), "\"verdict\":\"(\\w+)");
  }

  void awaitVerdict(String name, String verdict) {
    await(() -> verdict(name).equals(verdict));
  }

  /** Returns one mountpoint's part of the list. */
  String mountpoint(String name) throws IOException {
    return find(admin("/mountpoints"), "(\\{\"name\":\"" + name + "\".*?)(,\\{\"name\"|\\]$)");
  }

  private static String find(String text, String pattern) {
    Matcher found = Pattern.compile(pattern).matcher(text);
    return found.find() ? found.group(1) : "";
  }
}
