package dev.bitcast.server.access;

import static dev.bitcast.server.access.LoginResult.THROTTLED;
import static dev.bitcast.server.access.LoginResult.WRONG;
import static dev.bitcast.server.access.LoginResult.accepted;
import static dev.bitcast.server.config.MountpointNames.ALL;
import static dev.bitcast.server.config.MountpointNames.NONE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.server.access.LoginResult.Outcome;
import dev.bitcast.server.config.Account;
import dev.bitcast.server.config.Secret;
import io.netty.util.NetUtil;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The test runs each hash by hand, and a slow one is only pretended. */
@SuppressWarnings("FutureReturnValueIgnored") // Many logins are there only to be in the way.
class LoginsTest {
  private static final String HERE = "192.0.2.1";
  private static final Account ALICE =
      new Account("alice", Secret.ofPassword("right"), NONE, ALL, 1);
  private static final Account BOB = new Account("bob", Secret.ofPassword("right"), NONE, ALL, 1);

  private final Deque<Runnable> started = new ArrayDeque<>();
  private final Map<Secret, String> slowNames = new HashMap<>();
  private final List<String> slowHashes = new ArrayList<>();
  private final Map<String, CompletableFuture<LoginResult>> questions = new LinkedHashMap<>();
  private long millis;
  private long hashMillis;
  private final Logins logins =
      new Logins(() -> millis * 1_000_000, () -> 60, new ByHand(), 2, this::hash);

  @Test
  void aRightGuessFromAThrottledAddressWaitsLikeAWrongOne() {
    fail(HERE, 10);
    CompletableFuture<LoginResult> wrong = check(HERE, "wrong", ALICE);
    CompletableFuture<LoginResult> right = check(HERE, "right", ALICE);
    assertThat(wrong).isNotDone();
    assertThat(right).isNotDone();
    assertThat(check("192.0.2.2", "right", ALICE)).isCompletedWithValue(accepted(ALICE));
    pass(1000);
    assertThat(right).isCompletedWithValue(accepted(ALICE));
    assertThat(wrong).isCompletedWithValue(WRONG);
  }

  @Test
  void countsAnIpv6NetworkAsOneAddress() {
    fail("2001:db8::1", 10);
    assertThat(check("2001:db8::2", "wrong", ALICE)).isNotDone();
    assertThat(check("2001:db8:0:1::1", "wrong", ALICE)).isDone();
  }

  @Test
  void forgivesWithTime() {
    fail(HERE, 10);
    millis += 60_000;
    fail(HERE, 10);
    assertThat(check(HERE, "wrong", ALICE)).isNotDone();
  }

  @Test
  void anAccountThatLoggedInFromTheAddressCannotBeGuessedAndOthersStillPass() {
    check(HERE, "right", ALICE);
    check(HERE, "right", BOB);
    IntStream.range(0, 10).forEach(i -> check(HERE, "unknown user"));
    List<CompletableFuture<LoginResult>> guesses =
        IntStream.range(0, 300)
            .mapToObj(i -> check(HERE, i == 150 ? "right" : "no", ALICE))
            .toList();
    assertThat(check(HERE, "right", BOB)).isCompletedWithValue(accepted(BOB));
    pass(5000);
    assertThat(guesses.get(150)).isCompletedWithValue(THROTTLED);
    assertThat(guesses).filteredOn(guess -> guess.join().equals(WRONG)).hasSize(4);
  }

  @Test
  void manyAccountsAtOneAddressBuyNoGuessEach() {
    List<Account> crowd =
        IntStream.range(0, 100)
            .mapToObj(i -> new Account("r" + i, Secret.ofPassword("right"), NONE, ALL, 1))
            .toList();
    crowd.forEach(account -> check(HERE, "right", account));
    crowd.subList(0, 20).forEach(account -> check(HERE, "wrong", account));
    assertThat(check(HERE, "right", crowd.get(50))).isNotDone();
  }

  @Test
  void anAddressRemembersOnlyItsLatestNames() {
    Allowance allowance = new Allowance();
    IntStream.rangeClosed(0, Allowance.MAX_PROVEN).forEach(i -> allowance.succeeded("r" + i));
    assertThat(allowance.isProven("r0")).isFalse();
    assertThat(allowance.isProven("r1")).isTrue();
  }

  @Test
  void hashesNoMoreGuessesThanTheAllowance() {
    Account slow = slow("slow", false);
    List<CompletableFuture<LoginResult>> guesses =
        IntStream.range(0, 30).mapToObj(i -> check(HERE, "guess" + i, slow)).toList();
    runAll();
    assertThat(slowHashes).hasSize(10);
    assertThat(guesses).filteredOn(CompletableFuture::isDone).hasSize(10);
  }

  @Test
  void guessesThatWaitForASlowAccountAreNoFreeGuessesAtAQuickOrCheapOne() {
    for (Account easy : List.of(ALICE, cheap("cheap"))) {
      String address = easy.equals(ALICE) ? HERE : "192.0.2.2";
      Account slow = slow("slow", true);
      IntStream.range(0, 30).forEach(i -> check(address, "guess" + i, slow, easy));
      CompletableFuture<LoginResult> right = check(address, "right", slow, easy);
      runAll();
      assertThat(right).isNotDone();
    }
  }

  @Test
  void aSourceAndCheapHashesPassHundredsOfSlowRoversAtTheSameAddress() {
    IntStream.range(0, 300).forEach(i -> check(HERE, "right", slow("rover" + i, false)));
    Runnable firstSlowHash = started.remove();
    CompletableFuture<LoginResult> cheap = check(HERE, "right", cheap("cheap"));
    runAll();
    assertThat(cheap.getNow(WRONG).outcome()).isEqualTo(Outcome.ACCEPTED);

    upload("right", slow("pretender", false));
    CompletableFuture<LoginResult> base = upload("right", slow("base", true));
    firstSlowHash.run();
    started.remove().run();
    assertThat(base.getNow(WRONG).outcome()).isEqualTo(Outcome.ACCEPTED);
    started.remove().run();
    assertThat(slowHashes).containsExactly("rover0", "base", "rover1");
  }

  @Test
  void answersWhoeverWaitsTooLongAndStillComputesTheirHashesLast() {
    check(HERE, "right", slow("running", false));
    CompletableFuture<LoginResult> late = check(HERE, "right", slow("late", false));
    check(HERE, "right", slow("gone", false)).cancel(false);
    pass(27_000);
    assertThat(late).isNotDone();
    pass(1000);
    assertThat(late.getNow(WRONG).outcome()).isEqualTo(Outcome.NOT_CHECKED);
    check(HERE, "right", slow("waiting", false));
    runAll();
    assertThat(slowHashes).containsExactly("running", "waiting", "late", "gone");
  }

  @Test
  void tellsEarlyOnlyThoseWhomTheQueueWillNotReach() {
    List<CompletableFuture<LoginResult>> rovers =
        IntStream.range(0, 100)
            .mapToObj(i -> check(HERE, "right", slow("rover" + i, false)))
            .toList();
    for (int i = 0; i < 8; i++) {
      assertThat(rovers.get(99)).isNotDone();
      hashInASecond();
    }
    assertThat(rovers.subList(8, 27)).noneMatch(CompletableFuture::isDone);
    assertThat(rovers.subList(30, 100))
        .allMatch(rover -> rover.getNow(WRONG).outcome() == Outcome.NOT_CHECKED);
    IntStream.range(8, 27).forEach(i -> hashInASecond());
    assertThat(rovers.subList(0, 27))
        .allMatch(rover -> rover.getNow(WRONG).outcome() == Outcome.ACCEPTED);
  }

  @Test
  void aHashForAPeerThatGaveUpServesItsNextTry() {
    check(HERE, "right", cheap("one"));
    check(HERE, "right", cheap("two"));
    Account queued = cheap("queued");
    check(HERE, "right", queued).cancel(false);
    pass(20_000);
    runAll();
    assertThat(check(HERE, "right", queued)).isCompletedWithValue(accepted(queued));
  }

  @Test
  void forgetsAnAbandonedLoginInTheEnd() {
    check(HERE, "right", slow("running", false));
    check(HERE, "right", slow("gone", false)).cancel(false);
    pass(600_000);
    runAll();
    assertThat(slowHashes).containsExactly("running");
  }

  @Test
  void questionsAboutOneNameAreHeldToTheAllowanceAndHoldUpNoOtherName() {
    IntStream.range(0, 50).forEach(i -> askAbout("victim", "guess" + i));
    assertThat(questions).hasSize(10);
    CompletableFuture<LoginResult> other = askAbout("other", "right");
    questions.get("other:right").complete(accepted(outside("other")));
    runAll();
    assertThat(other.getNow(WRONG).outcome()).isEqualTo(Outcome.ACCEPTED);
  }

  @Test
  void answersFromOutsideAreHeardOnlyAsTheAllowanceLetsThem() {
    List<CompletableFuture<LoginResult>> guesses =
        IntStream.range(0, 50).mapToObj(i -> askAbout("user" + i, "123456")).toList();
    questions.forEach(
        (login, answer) ->
            answer.complete(login.startsWith("user30:") ? accepted(outside("user30")) : WRONG));
    runAll();
    assertThat(guesses).filteredOn(CompletableFuture::isDone).hasSize(10);
    assertThat(guesses.get(30)).isNotDone();
  }

  private boolean hash(Secret secret, String password) {
    if (!slowNames.containsKey(secret)) {
      return secret.matches(password);
    }
    slowHashes.add(slowNames.get(secret));
    millis += hashMillis;
    return password.equals("right");
  }

  private Account slow(String name, boolean uploads) {
    Secret secret =
        Secret.ofHash("$pbkdf2-sha256$i=600000$" + "A".repeat(22) + "$" + "A".repeat(43));
    slowNames.put(secret, name);
    return new Account(name, secret, uploads ? ALL : NONE, ALL, 1);
  }

  private static Account cheap(String name) {
    return new Account(name, Secret.ofHash(Secret.hash("right", 1000)), NONE, ALL, 1);
  }

  private static Account outside(String name) {
    return Account.decidedOutside(name, NONE, ALL, 1, null);
  }

  private void pass(long time) {
    millis += time;
    logins.tick();
  }

  private void hashInASecond() {
    hashMillis = 1000;
    started.remove().run();
    logins.tick();
  }

  private void runAll() {
    while (!started.isEmpty()) {
      started.remove().run();
    }
  }

  private void fail(String address, int times) {
    for (int i = 0; i < times; i++) {
      assertThat(check(address, "wrong", ALICE)).isCompletedWithValue(WRONG);
    }
  }

  private CompletableFuture<LoginResult> check(String address, String password, Account... known) {
    return logins.check(login(address, "", password, false), List.of(known), null);
  }

  private CompletableFuture<LoginResult> upload(String password, Account account) {
    return logins.check(login(HERE, "", password, true), List.of(account), null);
  }

  private CompletableFuture<LoginResult> askAbout(String user, String password) {
    return logins.check(
        login(HERE, user, password, false),
        List.of(),
        login ->
            questions.computeIfAbsent(user + ":" + password, key -> new CompletableFuture<>()));
  }

  private static LoginQuestion login(String address, String user, String password, boolean upload) {
    InetSocketAddress peer =
        new InetSocketAddress(NetUtil.createInetAddressFromIpAddressString(address), 1);
    return new LoginQuestion(user, password, "M", upload, peer, false, "");
  }

  private final class ByHand extends AbstractExecutorService {
    @Override
    public void execute(Runnable task) {
      started.add(task);
    }

    @Override
    public void shutdown() {}

    @Override
    public List<Runnable> shutdownNow() {
      return List.of();
    }

    @Override
    public boolean isShutdown() {
      return false;
    }

    @Override
    public boolean isTerminated() {
      return false;
    }

    @Override
    public boolean awaitTermination(long timeout, TimeUnit unit) {
      return false;
    }
  }
}
