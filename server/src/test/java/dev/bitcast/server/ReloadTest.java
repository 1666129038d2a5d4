package dev.bitcast.server;

import static dev.bitcast.server.Frames.epoch;
import static dev.bitcast.server.Peer.basic;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class ReloadTest extends CasterFixture {
  @Test
  void dropsOnlyThoseWhomTheChangeConcerns() throws IOException {
    start(
        """
        accounts:
          base: {password: <secret>, upload: [M, FREE, OLD]}
          stays: {password: <a>, download: M}
          removed: {password: <a>, download: M}
          renewed: {password: <a>, download: M}
          narrowed: {password: <a>, download: M}
        mountpoints:
          FREE: {open: true}
        """);
    Peer source = source("M");
    source("FREE");
    Peer oldSource = source("OLD");
    Peer stays = rover("M", basic("stays:a"));
    Peer[] dropped = {
      oldSource,
      rover("M", basic("stays:a")),
      rover("M", basic("removed:a")),
      rover("M", basic("renewed:a")),
      rover("M", basic("narrowed:a")),
      rover("FREE")
    };
    write(
        """
        accounts:
          base: {password: <secret>, upload: [M, FREE]}
          stays: {password: <a>, download: "*", connections: 1}
          renewed: {password: <b>, download: M}
          narrowed: {password: <a>, download: FREE}
        """);
    caster.reload();
    for (Peer peer : dropped) {
      peer.expectClosed();
    }
    assertThat(get("M", basic("renewed:a")).rest()).startsWith("HTTP/1.0 401 ");
    rover("M", basic("renewed:b"));
    source.send(epoch(1, 1));
    stays.expect(epoch(1, 1));
  }

  @Test
  void noticesAChangeByItselfAndKeepsTheOldSettingsOverABadFile() throws IOException {
    start(OPEN);
    Peer source = source("M");
    Peer rover = rover("M");
    write(OPEN + "limts: {}\n");
    awaitLog("caster.yaml:6: unknown key 'limts'; did you mean 'limits'?");
    assertThatIOException().isThrownBy(caster::reload).withMessageContaining("limts");
    write(OPEN + "  M: {open: true, table: {identifier: New}}\nadmin: {listen: 0}\n");
    await(() -> table().format().contains(";New;"));
    awaitLog("takes a restart");
    source.send(epoch(1, 1));
    rover.expect(epoch(1, 1));
  }

  @Test
  void aBadFileInBetweenDropsNobody() throws IOException {
    startWithAdmin(OPEN);
    Peer source = source("M");
    write("accounts: {base: {password: 5}}\n");
    assertThatIOException().isThrownBy(caster::reload);
    write(OPEN);
    caster.reload();
    Peer idle = connect();
    Peer rover = rover("M");
    awaitAccepted(idle);
    advance(10);
    idle.expectClosed(); // So every connection has been checked since.
    source.send(epoch(1, 1));
    rover.expect(epoch(1, 1));
  }
}
