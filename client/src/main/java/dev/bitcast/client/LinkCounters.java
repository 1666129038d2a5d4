package dev.bitcast.client;

import dev.bitcast.client.internal.feed.LinkTraffic;
import java.time.Duration;
import java.util.Optional;

/** A live view of what a link has received or was given to send, for any thread to read. */
public final class LinkCounters {
  private final LinkTraffic traffic;

  LinkCounters(LinkTraffic traffic) {
    this.traffic = traffic;
  }

  /** Returns the bytes of the stream, without headers and chunk sizes. */
  public long bytes() {
    return traffic.bytes.get();
  }

  /** Returns the RTCM 3 frames with a valid CRC. */
  public long frames() {
    return traffic.frames.get();
  }

  /** Returns the RTCM 3 frames that were damaged. */
  public long crcFailures() {
    return traffic.crcFailures.get();
  }

  /** Returns the bytes that slow consumers or peers have lost, added up over all of them. */
  public long droppedBytes() {
    return traffic.droppedBytes.get();
  }

  /** Returns how often the link has connected. */
  public long connections() {
    return traffic.connections.get();
  }

  /** Returns the time since the last RTCM 3 frame that was not empty, if there was one. */
  public Optional<Duration> correctionAge() {
    return traffic.correctionAge();
  }

  /** Returns the time since the last byte of any format, if there was one. */
  public Optional<Duration> dataAge() {
    return traffic.dataAge();
  }

  @Override
  public String toString() {
    return bytes()
        + " bytes, "
        + frames()
        + " frames, "
        + crcFailures()
        + " CRC failures, "
        + droppedBytes()
        + " bytes dropped";
  }
}
