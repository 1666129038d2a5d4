package dev.bitcast.server.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.bitcast.server.access.Logins.Verdict;
import dev.bitcast.server.config.Account;
import dev.bitcast.server.config.MountpointNames;
import dev.bitcast.server.config.Secret;
import io.netty.util.NetUtil;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class LoginsTest {
  private static final Account ALICE =
      new Account(
          "alice", Secret.ofPassword("right"), MountpointNames.NONE, MountpointNames.ALL, 1);

  private long now;
  private final Logins logins = new Logins(() -> now, () -> 60);

  @AfterEach
  void close() {
    logins.close();
  }

  @Test
  void aRightGuessFromAThrottledAddressWaitsLikeAWrongOne() {
    fail("192.0.2.1", 10);
    CompletableFuture<Verdict> wrong = check("192.0.2.1", "wrong");
    CompletableFuture<Verdict> right = check("192.0.2.1", "right");
    assertThat(wrong).isNotDone();
    assertThat(right).isNotDone();
    assertThat(check("192.0.2.2", "right")).isCompletedWithValue(new Verdict(ALICE, false));
    now += 1000;
    logins.tick();
    assertThat(right).isCompletedWithValue(new Verdict(ALICE, false));
    assertThat(wrong).isCompletedWithValue(new Verdict(null, false));
  }

  @Test
  void countsAnIpv6NetworkAsOneAddress() {
    fail("2001:db8::1", 10);
    assertThat(check("2001:db8::2", "wrong")).isNotDone();
    assertThat(check("2001:db8:0:1::1", "wrong")).isDone();
  }

  @Test
  void forgivesWithTime() {
    fail("192.0.2.1", 10);
    now += 60_000;
    fail("192.0.2.1", 10);
    assertThat(check("192.0.2.1", "wrong")).isNotDone();
  }

  @Test
  void hashesNoMoreGuessesThanTheAllowanceWhateverTheThreads() {
    Account bob = hashed();
    List<CompletableFuture<Verdict>> guesses = new ArrayList<>();
    for (int i = 0; i < 30; i++) {
      guesses.add(check("192.0.2.1", bob, "guess" + i));
    }
    await().until(() -> guesses.stream().filter(CompletableFuture::isDone).count() >= 10);
    // Hashes start in the order of their coming, so none of those above is still to start.
    check("192.0.2.2", bob, "last").join();
    assertThat(guesses).filteredOn(CompletableFuture::isDone).hasSize(10);
  }

  @Test
  void aRunningHashDoesNotLetARightGuessPassTheWrongOnes() {
    Account bob = hashed();
    // A hash needs its secret's monitor, so these stay running.
    synchronized (bob.password()) {
      for (int i = 0; i < 10; i++) {
        assertThat(check("192.0.2.1", bob, "guess" + i)).isNotDone();
      }
      for (int i = 0; i < 20; i++) {
        check("192.0.2.1", "wrong" + i).cancel(false);
      }
      assertThat(check("192.0.2.1", "right")).isNotDone();
    }
  }

  private static Account hashed() {
    return new Account(
        "bob",
        Secret.ofHash(Secret.hash("right", 1000)),
        MountpointNames.NONE,
        MountpointNames.ALL,
        1);
  }

  private void fail(String address, int times) {
    for (int i = 0; i < times; i++) {
      assertThat(check(address, "wrong")).isCompletedWithValue(new Verdict(null, false));
    }
  }

  private CompletableFuture<Verdict> check(String address, String password) {
    return check(address, ALICE, password);
  }

  private CompletableFuture<Verdict> check(String address, Account account, String password) {
    return logins.check(
        NetUtil.createInetAddressFromIpAddressString(address), List.of(account), password);
  }
}
