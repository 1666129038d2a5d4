package dev.bitcast.server;

import static dev.bitcast.server.Frames.epoch;
import static dev.bitcast.server.Peer.basic;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.bitcast.server.config.Account;
import dev.bitcast.server.config.AccountsFile;
import dev.bitcast.server.config.Secret;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables, a tilde stands for the end of a line. */
class AccountImportTest extends CasterFixture {
  private final List<String> notes = new ArrayList<>();

  @Test
  void tenThousandAccountsLoadAndNeedNoSlowHash() throws IOException {
    Map<String, String> passwords =
        run(
            IntStream.range(0, 10_000)
                .mapToObj(i -> "r" + i + ",*,1,2030-01-01\n")
                .collect(Collectors.joining("", "user,download,connections,expires\n", "")));
    assertThat(passwords.values()).hasSize(10_000).allMatch(p -> p.matches("[a-z][a-z2-9]{19}"));
    assertThat(passwords.values().stream().distinct().count()).isEqualTo(10_000);
    assertThat(accounts().values()).allMatch(account -> account.password().rounds() == 1);
    start(BASE_ACCOUNT + "account-files: accounts.yaml\n");
    source("M");
    rover("M", basic("r9999:" + passwords.get("r9999")));
    assertThat(get("M", basic("r1:" + passwords.get("r2"))).rest()).startsWith("HTTP/1.0 401 ");
  }

  @Test
  void aSecondListChangesOnlyWhatItSaysAndARunningCasterFollows() throws IOException {
    Map<String, String> first = run("user,download,connections\nann,*,2\nbob,*,\ncat,*,\n");
    start(BASE_ACCOUNT + "account-files: [accounts.yaml]\n");
    Peer source = source("M");
    Peer ann = rover("M", basic("ann:" + first.get("ann")));
    Peer bob = rover("M", basic("bob:" + first.get("bob")));

    assertThat(run("user,disabled\nann,no\nbob,yes\n")).isEmpty();
    bob.expectClosed();
    source.send(epoch(1, 1));
    ann.expect(epoch(1, 1));
    assertThat(accounts().get("ann").connections()).isEqualTo(2);
    assertThat(notes).contains("accounts that are not in the list, and were kept: 1");

    Map<String, String> added =
        run(importer().removeMissing().download("A, B"), "user\nann\ndan\n".getBytes(UTF_8));
    assertThat(added).containsOnlyKeys("dan");
    assertThat(accounts()).containsOnlyKeys("ann", "dan");
    assertThat(accounts().get("dan").download().patterns()).containsExactly("A", "B");
    assertThat(accounts().get("ann").download().patterns()).containsExactly("*");
  }

  @Test
  void aPasswordThatAPersonChoseGetsTheSlowHashAndAHashStaysAsItIs() throws IOException {
    String hash = Secret.hash("old", 1000);
    assertThat(run("user,password,download\nann,1234,*\nbob," + hash + ",*\n")).isEmpty();
    assertThat(accounts().get("ann").password().rounds()).isEqualTo(600_000);
    run("user,password\nbob,old\n");
    assertThat(accounts().get("bob").password().hashText()).isEqualTo(hash);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      value = {
        "UTF-8        | ```~user,download,connections,expires~mu\u0308ller,A B,2,2027-03-31~```",
        "UTF-8        | \uFEFFUser Name;Download;Connections;Expires (UTC)\r~m\u00fcller;A,B;2,0;31.03.2027\r~;;;\r~",
        "windows-1252 | sep=;~Customers, 2027~~user;expires;download;connections;Notes~m\u00fcller;31/03/2027;\"A;B\";2;\"a~b\"",
        "UTF-16       | user\tdownload\tconnections\texpires~ m\u00fcller\u00a0\tA, B\t2\t3/31/27 0:00",
        "UTF-16LE     | \"user\", \"download\", \"connections\", \"expires\"\r=\"m\u00fcller\", \"A,B\", 2.0, \"March 31, 2027\"",
        "UTF-8        | ,login,mountpoints,max_connections,valid until,active~,m\u00fcller,A B,2,31-Mar-27,TRUE,,"
      })
  void readsAListAsSpreadsheetsSaveIt(String charset, String text) throws IOException {
    run(importer(), text.replace('~', '\n').getBytes(Charset.forName(charset)));
    Account account = accounts().get("m\u00fcller");
    assertThat(accounts()).hasSize(1);
    assertThat(account.download().patterns()).containsExactly("A", "B");
    assertThat(account.connections()).isEqualTo(2);
    assertThat(account.expires()).isEqualTo(Instant.parse("2027-04-01T00:00:00Z"));
    assertThat(account.disabled()).isFalse();
  }

  @Test
  void learnsTheOrderOfDayAndMonthFromTheColumn() throws IOException {
    run("user,download,expires\na,*,03/04/2027\nb,*,12/31/2027\nc,*,2027-01-02 1:30 PM +02:00\n");
    assertThat(accounts().values())
        .extracting(account -> account.expires().toString())
        .containsExactly("2027-03-05T00:00:00Z", "2028-01-01T00:00:00Z", "2027-01-02T11:30:00Z");
  }

  @Test
  void keepsOddNamesWholeAndNoneBecomesAFormula() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Path list =
        Files.writeString(
            folder.resolve("list.csv"), "user\n=1+1\n\"a\"\",b\"\nnull\n\\#{\uD83D\uDE9C}\n");
    importer().download("*").run(list, out, notes::add);
    assertThat(accounts()).containsOnlyKeys("=1+1", "a\",b", "null", "\\#{\uD83D\uDE9C}");
    assertThat(out.toString(UTF_8)).contains("\n'=1+1,", "\n\"a\"\",b\",");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ann,*                                  | 1: no column has the heading 'user'
          user,download                          | 1: there is no account
          user~new                               | 2: 'new' would have no rights
          user,download,expirs~a,*,2027-01-01    | 1: unknown column 'expirs'; did you mean 'expires'?
          user,login~a,b                         | 1: two columns stand for 'user'
          user,download~a,*~~a,B                 | 4: the user 'a' is on line 2 too
          user,download~,*                       | 2: user: a user name needs
          user,download~4.9151E+12,*             | 2: user: the spreadsheet has turned
          user,download~a,*~Exported by the shop | 3: this looks like a remark
          user,download~a,A,B                    | 2: a cell has no heading
          user,download~a,"A~b,B                 | 2: a quote is opened
          user,download~a,A/B                    | 2: download: must be
          user,upload,connections~a,A,1.000      | 2: connections: must be a whole number
          user,upload,disabled~a,A,maybe         | 2: disabled: must be yes or no
          user,upload,expires~a,A,03/04/2027     | 2: expires: '03/04/2027' can be read in two ways
          user,upload,expires~a,A,46477          | 2: expires: '46477' is no date
          user,upload,expires~a,A,2027-02-30     | 2: expires: '2027-02-30' is no date
          """)
  void refusesAMistakeByItsLineAndLeavesTheFileAlone(String text, String message)
      throws IOException {
    run("user,download\nold,*\n");
    String before = Files.readString(folder.resolve("accounts.yaml"));
    assertThatIOException()
        .isThrownBy(() -> run(text.replace('~', '\n')))
        .withMessageContaining("list.csv:" + message);
    assertThat(folder.resolve("accounts.yaml")).hasContent(before);
  }

  @Test
  void makesNoAccountWhosePasswordIsLostAndOverwritesNoConfiguration() throws IOException {
    Path list = Files.writeString(folder.resolve("list.csv"), "user,download\nann,*\n");
    OutputStream closed = OutputStream.nullOutputStream();
    closed.close();
    assertThatIOException().isThrownBy(() -> importer().run(list, closed, notes::add));
    assertThat(folder.toFile().list()).containsExactly("list.csv");
    Path configuration = write(OPEN);
    assertThatIOException()
        .isThrownBy(() -> AccountImport.into(configuration).run(list, System.out, notes::add))
        .withMessageContaining("unknown key 'mountpoints'");
  }

  @Test
  void refusesTooManyRowsAndANameThatTheConfigurationHasToo() throws IOException {
    String many =
        IntStream.rangeClosed(0, 30_000)
            .mapToObj(i -> "r" + i + "\n")
            .collect(Collectors.joining());
    assertThatIOException()
        .isThrownBy(() -> run("user\n" + many))
        .withMessageContaining("30002: a list may have 30000");
    run("user,download\nbase,*\n");
    assertThatIOException()
        .isThrownBy(() -> start(BASE_ACCOUNT + "account-files: accounts.yaml\n"))
        .withMessageContainingAll("caster.yaml:4: ", "'base'", "is given twice");
  }

  private AccountImport importer() {
    return AccountImport.into(folder.resolve("accounts.yaml"));
  }

  private Map<String, Account> accounts() throws IOException {
    return AccountsFile.read(folder.resolve("accounts.yaml"));
  }

  private Map<String, String> run(String list) throws IOException {
    return run(importer(), list.getBytes(UTF_8));
  }

  private Map<String, String> run(AccountImport importer, byte[] list) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    importer.run(Files.write(folder.resolve("list.csv"), list), out, notes::add);
    Map<String, String> passwords = new LinkedHashMap<>();
    out.toString(UTF_8)
        .lines()
        .skip(1)
        .map(line -> line.split(",", -1))
        .forEach(row -> passwords.put(row[0], row[1]));
    return passwords;
  }
}
