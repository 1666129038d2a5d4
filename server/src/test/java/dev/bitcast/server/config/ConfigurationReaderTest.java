package dev.bitcast.server.config;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.bitcast.stream.Repairs;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigurationReaderTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiterString = " -> ",
      quoteCharacter = '`',
      textBlock =
          """
          `` -> 1: the file is empty
          listen: 2101 -> 1: 'version' is missing
          version: 2 -> 1: version: this release reads version 1 only
          verison: 1 -> 1: unknown key 'verison'; did you mean 'version'?
          version: 1|lisen: 2101 -> 2: unknown key 'lisen'; did you mean 'listen'?
          version: 1|colour: red -> 2: unknown key 'colour'; here you can use version, listen,
          version: 1|"a\\nb\\e": 1 -> 2: unknown key 'a?b?'
          version: 1|listen: 1|listen: 2 -> 3: 'listen' is given twice
          version: 1|listen: 0.0.0.0 -> 2: listen: '0.0.0.0' is not HOST:PORT
          version: 1|listen: 70000 -> 2: listen: '70000' is not HOST:PORT
          version: 1|admin:|  listen: 0.0.0.0:1 -> 3: listen: an admin port beyond loopback needs
          version: 1|tls:|  certificate: a -> 2: 'key' is missing
          version: 1|limits:|  handshake: 5 -> 3: unknown key 'handshake'; did you mean 'handshakes'?
          version: 1|limits:|  connections: 1,000 -> 3: connections: must be a whole number from 1
          version: 1|limits: 5 -> 2: expected lines of the form 'key: value'
          version: 1|accounts:|  a:|    pasword: x -> 4: unknown key 'pasword'; did you mean
          version: 1|accounts:|  a:|    password: hunter2 -> 4: password: must be a hash made by
          version: 1|accounts:|  a:|    password: hunter2: x -> 4: mapping values are not allowed
          version: 1|accounts:|  a:b: {} -> 3: a:b: a user name needs
          version: 1|mountpoints:|  *: {} -> 3: put a name that starts with * in quotes
          version: 1|mountpoints:|  A B: {} -> 3: A B: must be 1 to 100 letters
          version: 1|mountpoints:|  A:|    open: maybe -> 4: open: must be true or false
          version: 1|mountpoints:|  A*: {nearest: {}} -> 3: A*: 'nearest', 'relay' and 'derive'
          version: 1|mountpoints:|  A*: {derive: {from: A1}} -> 3: A*: 'nearest', 'relay' and 'derive'
          version: 1|mountpoints:|  A:|    derive:|      msm4: yes -> 4: 'from' is missing
          version: 1|mountpoints:|  A:|    derive:|      from: B* -> 5: from: must be one mountpoint's
          version: 1|mountpoints:|  A:|    derive: {from: A} -> 4: from: goes in a circle: A from A
          version: 1|mountpoints:|  A: {derive: {from: B}}|  B: {derive: {from: C}}|  C: {derive: {from: B}} -> 5: from: goes in a circle: B from C from B
          version: 1|mountpoints:|  A: {derive: {from: b}}|  B: -> 3: from: did you mean 'B'?
          version: 1|mountpoints:|  A: {derive: {from: N}}|  N: {nearest: {}} -> 3: from: N has no stream
          version: 1|mountpoints:|  A:|    nearest: {}|    derive: {from: B} -> 5: derive: cannot be combined with 'nearest'
          version: 1|mountpoints:|  A:|    derive:|      from: B|      msn4: true -> 6: unknown key 'msn4'; did you mean 'msm4'?
          version: 1|mountpoints:|  A:|    derive:|      from: B|      keep: [gps, gal1] -> 6: keep takes numbers like
          version: 1|mountpoints:|  A:|    derive:|      from: B|      keep: -> 6: keep takes numbers like
          version: 1|mountpoints:|  A:|    derive:|      from: B|      epoch-interval: 0,5 -> 6: epoch-interval takes seconds
          version: 1|mountpoints:|  A:|    derive:|      from: B|      add: 1008|      drop: 1008 -> 6: add and drop both name 1008
          version: 1|mountpoints:|  A:|    table:|      position: 48,5 -> 5: position: must be
          version: 1|mountpoints:|  A:|    table:|      position: 98.0, 5.0 -> 5: position: latitude
          version: 1|mountpoints:|  A:|    relay:|      url: ntrip://a:hunter2@host -> 5: url: must be
          version: 1|sourcetable: STR;A -> 2: sourcetable: must be a CAS or NET record
          """)
  void namesTheLineAndTheMistakeButNoPassword(String lines, String message) {
    assertThatIOException()
        .isThrownBy(() -> read(lines.replace('|', '\n').getBytes(UTF_8)))
        .withMessageContaining("caster.yaml:" + message)
        .withMessageNotContaining("hunter2");
  }

  @Test
  void pointsAtANoBreakSpaceFromAWebPage(@TempDir Path pasted) throws IOException {
    Path file =
        Files.writeString(
            pasted.resolve("caster.yaml"), "version: 1\nlisten:\u00a02101\nlimits:\n");
    assertThatIOException()
        .isThrownBy(new ConfigurationReader(file, GivenSettings.NONE)::read)
        .withMessageEndingWith(":2: a no-break space; type a plain one");
  }

  @Test
  void readsFilesAsWindowsSavesThemButGuessesNoCodePage() throws IOException {
    String text = "version: 1\r\nsourcetable: NET;Z\u00fcrich\r\n";
    assertThat(read(("\ufeff" + text).getBytes(UTF_8)).records()).hasToString("[NET;Z\u00fcrich]");
    assertThat(read(("\ufeff" + text).getBytes(UTF_16LE)).records())
        .hasToString("[NET;Z\u00fcrich]");
    assertThatIOException()
        .isThrownBy(() -> read(text.getBytes(ISO_8859_1)))
        .withMessageEndingWith(":2: save this file as UTF-8");
  }

  @Test
  void defaultsToLoopbackAndPrivateAndPrefersANameToTheFirstPattern() throws IOException {
    Configuration read =
        read(
            """
            version: 1
            admin:
            mountpoints:
              "A*": {open: true}
              "*1": {listed: false}
              A2:
            """
                .getBytes(UTF_8));
    assertThat(read.listen())
        .isEqualTo(new InetSocketAddress(InetAddress.getLoopbackAddress(), 2101));
    assertThat(read.admin().listen())
        .isEqualTo(new InetSocketAddress(InetAddress.getLoopbackAddress(), 2180));
    assertThat(read.mountpoint("A1").open()).isTrue();
    assertThat(read.mountpoint("A1").listed()).isTrue();
    assertThat(read.mountpoint("A2").open()).isFalse();
    assertThat(read.mountpoint("B2").open()).isFalse();
  }

  @Test
  void takesRepairsAsTheCommandLineOrAsYamlWritesThem() throws IOException {
    Configuration read =
        read(
            """
            version: 1
            mountpoints:
              RADIO:
                derive:
                  from: FIXED
                  keep: [gps, 1005]
                  period: 1005=10, 1019=60
                  msm4: yes
                  epoch-interval: 2.5 s
              FIXED: {derive: {from: RAW}}
              "R*": {stale-seconds: 20}
            """
                .getBytes(UTF_8));

    Repairs radio =
        Repairs.builder()
            .set("keep", "gps,1005")
            .set("period", "1005=10,1019=60")
            .msm4()
            .epochInterval(Duration.ofMillis(2500))
            .build();
    assertThat(read.mountpoint("RADIO").derivation())
        .isEqualTo(new Derivation(List.of("FIXED", "RAW"), radio, 2500));
    assertThat(read.mountpoint("RADIO").staleMillis()).isEqualTo(23_000);
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 1})
  void derivesInEightStepsAtMostWhateverTheOrderOfTheFile(int step) throws IOException {
    String text = "version: 1\nmountpoints:\n";
    for (int i = 1; i <= 8; i++) {
      text += "  M%d: {derive: {from: M%d}}\n".formatted(i, i + step);
    }
    assertThat(read(text.getBytes(UTF_8)).mountpoint(step < 0 ? "M8" : "M1").sources()).hasSize(8);

    byte[] longer = (text + "  M9: {derive: {from: M%d}}".formatted(9 + step)).getBytes(UTF_8);
    assertThatIOException()
        .isThrownBy(() -> read(longer))
        .withMessageEndingWith(":11: from: a stream may be derived in 8 steps at most");
  }

  private Configuration read(byte[] content) throws IOException {
    Path file = Files.write(folder.resolve("caster.yaml"), content);
    return new ConfigurationReader(file, GivenSettings.NONE).read();
  }
}
