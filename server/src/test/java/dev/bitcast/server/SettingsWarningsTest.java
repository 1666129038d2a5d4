package dev.bitcast.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Settings that can never work draw a warning, and are still accepted. No port is opened. */
class SettingsWarningsTest extends CasterFixture {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          admin: {listen: 2101} | | | listen and admin.listen both use port 2101
          listen: 0.0.0.0:7, admin: {listen: 7} | | | both use port 7
          listen: 192.0.2.1:7 | | | 192.0.2.1 is not an address of this machine
          balancers: 10.0.0.0/8 | | | no balancer can connect
          limits: {connections: 1} | | | a source and a rover cannot both connect
          limits: {mountpoints: 1} | | NORTH: {}, FARM1: {} | not all of the 2 mountpoints
          login-service: {url: 'http://auth.example/'} | | | unencrypted
          | | R: {relay: {url: 'ntrip://u:p@localhost/R'}} | pulls its own stream
          | x: {password: <x>} | | 'x' may neither upload nor download
          | x: {password: <x>}, y: {password: <x>} | | 'x' and 1 more may neither
          | x: {password: <x>, download: NROTH} | | 'NROTH', which no account may upload; did you mean NORTH?
          | x: {password: <x>, download: 'TOWN*'} | | 'TOWN*', which no account may upload
          | x: {password: <x>, upload: '*', download: north} | | case matters; did you mean NORTH?
          | x: {password: <x>, download: '*', expires: 2020-01-01} | | 'x' expired
          | x: {password: <x>, upload: D} | D: {derive: {from: NORTH}} | may upload D, which takes no upload
          | x: {password: <x>, download: 'D*'} | D: {derive: {from: NORTH}} | can read nothing by 'D*'
          | x: {password: <x>, download: N} | N: {nearest: {}} | may read N but none of its bases
          login-service: {url: 'http://localhost:2101/login'} | | | this caster's own port, listen
          | x: {password: <x>, upload: TOWN, disabled: true} | TOWN: {} | no account may upload TOWN
          | | NORTH: {pin: {position: '48.0, 11.0'}, table: {position: '11.0, 48.0'}} | a pin far from its table.position
          | | TOWN: {} | no account may upload TOWN
          | | 'T*': {} | no account may upload a mountpoint that 'T*' names
          | | 'F*': {}, 'FARM*': {open: true} | 'FARM*' are never used, as 'F*' comes first
          | | D: {derive: {from: NROTH}} | derived from NROTH, which no account may upload; did you mean NORTH?
          | | D: {stale-seconds: 5, derive: {from: NORTH, epoch-interval: 10}} | keeps going stale
          | | D: {derive: {from: NORTH, epoch-interval: 120}} | which ends its rovers
          | | N: {nearest: {bases: [north, FARM1]}} | a base that 'north' names; did you mean NORTH?
          | | N: {nearest: {bases: NORTH}}, NORTH: {routable: false} | 'NORTH' names no base
          | | N: {nearest: {bases: []}} | an empty list of bases
          | | N: {nearest: {bases: R}}, R: {relay: {url: 'tcp://a.example:1', on-demand: true}} | 'R' names no base
          | | N: {open: true, nearest: {}} | none of its bases is, so every rover is refused
          | | N: {nearest: {max-distance-metres: 50}} | within 50 metres
          | | N: {nearest: {}, table: {nmea: false}} | will not send the position
          """)
  void warnsOnce(String top, String accounts, String mountpoints, String expected)
      throws IOException {
    assertThat(warnings(top, accounts, mountpoints)).singleElement().asString().contains(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          listen: 0, admin: {listen: 0} | | NORTH: {}, 'FARM*': {}, '*': {}
          balancers: 127.0.0.1 | x: {password: <x>, disabled: true} |
          | x: {password: <x>, download: [N, '*-1']} | N: {nearest: {bases: 'FARM*'}}
          | x: {password: <x>, download: D} | D: {derive: {from: FARM7, epoch-interval: 30}}
          | | N: {open: true, nearest: {}}, 'FARM*': {open: true}
          | | R: {relay: {url: 'ntrip://localhost:2102/R'}}, D: {derive: {from: R}}
          login-service: {url: 'https://auth.example/'} | | TOWN: {}
          """)
  void saysNothingOfSettingsThatWork(String top, String accounts, String mountpoints)
      throws IOException {
    assertThat(warnings(top, accounts, mountpoints)).isEmpty();
  }

  @Test
  void warnsOfALoginServiceBesideADecider() throws IOException {
    Caster.Builder builder =
        Caster.builder()
            .configuration(write("login-service: {url: 'https://auth.example/'}\n"))
            .logins(login -> CompletableFuture.completedFuture(LoginDecision.unauthorized()));
    assertThat(builder.warnings()).singleElement().asString().contains("never asked");
  }

  @Test
  void logsThemAtTheStartAndAfterAReloadUpToALimit() throws IOException {
    start(BASE_ACCOUNT + "mountpoints: {LOCKED: {}}\n");
    assertThat(log).singleElement().asString().startsWith("nobody may read LOCKED");
    write(
        IntStream.range(0, 500)
            .mapToObj(i -> "  M" + i + ": {}\n")
            .collect(Collectors.joining("", "mountpoints:\n", "")));
    caster.reload();
    assertThat(log).anyMatch(line -> line.contains("only the first 100"));
  }

  private List<String> warnings(String top, String accounts, String mountpoints)
      throws IOException {
    String settings =
        (top == null ? "" : top.replace(", admin", "\nadmin") + "\n")
            + "accounts: {base: {password: <b>, upload: [NORTH, 'FARM*']},"
            + " all: {password: <a>, download: '*'}, %s}\n"
                .formatted(accounts == null ? "" : accounts)
            + "mountpoints: {%s}\n".formatted(mountpoints == null ? "" : mountpoints);
    return Caster.builder().configuration(write(settings)).clock(clock).warnings();
  }
}
