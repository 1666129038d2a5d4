package dev.bitcast.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.cli.shared.link.LinkLog;
import dev.bitcast.testing.CapturedLog;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is pasted from {@code str2str}, options without effect, and files that must survive. */
class RelayAdviceTest {
  @TempDir Path folder;
  @RegisterExtension final CapturedLog log = CapturedLog.warningsOf(LinkLog.LOG.getName());
  private final StringWriter err = new StringWriter();

  @BeforeEach
  void writeInput() throws IOException {
    Files.writeString(folder.resolve("in"), "data");
  }

  @ParameterizedTest
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  @CsvSource(
      delimiter = '|',
      value = {
        "-in serial://ttyS0 -out tcpsvr://:1 -b 1 | relay IN OUT...'. -b: write --back N",
        "-msg 1005 -p 48 -11 5 ~/in ~/out | --station-position",
        "tcpcli://u:hush@127.0.0.1:1#ubx ~/out | write tcp://127.0.0.1:1; leave out #ubx, and give --from ubx",
        "~/in tcpsvr://:1#rtcm3 | write tcp-listen://0.0.0.0:1; leave out #rtcm3",
        "udpsvr://:1 ~/out | write udp-listen://0.0.0.0:1",
        "udp://:1 ~/out | write udp-listen://0.0.0.0:1",
        "~/in udpcli://127.0.0.1:1 | write udp://127.0.0.1:1",
        "ntrip://u:hush@127.0.0.1:1/M#rtcm3 ~/out | leave out #rtcm3",
        "--fallback ntrip://127.0.0.1:1/M#RTCM3 tcp://127.0.0.1:1 ~/out | leave out #RTCM3",
        "~/in ntrips://:hush@127.0.0.1:1/M:Town;RTCM3;GPS/GLO | give what follows as --sourcetable-record",
        "~/in ntripc://u:hush@:1/M | bitcast serve",
        "serial://ttyNONE:9600:7:e:1:rts ~/out | 'serial:///dev/ttyNONE?baud=9600&format=7E1&flow=rtscts'",
        "serial:///dev/ttyNONE:115200:8:n:1#sbf ~/out | 'serial:///dev/ttyNONE?baud=115200'; leave out #sbf",
        "serial://ttyNONE:115200:8:n:1:none ~/out | 'serial:///dev/ttyNONE?baud=115200'",
        "serial://ttyNONE:57600:::: ~/out | 'serial:///dev/ttyNONE?baud=57600'",
        "serial://ttyNONE::8:o:1:rtscts ~/out | 'serial:///dev/ttyNONE?baud=9600&format=8O1&flow=rtscts'",
        "serial://ttyNONE#5000 ~/out | add tcp-listen://",
        "~/in /dev/pts/none:9600 | 'serial:///dev/pts/none?baud=9600'",
        "~/in /dev/pts/none | serial:///dev/pts/none waits for it",
        "file://in::T::x2 ~/out | write the path alone, and --speed 2",
        "~/in::T::x2 ~/out | write the path alone, and --speed 2",
        "~/in#ubx ~/out | --from ubx",
        "~/in ~/out::S=24 | need the time in their name",
        "~/in ~/%Y.log#rtcm3 | leave out #rtcm3",
        "--keep 1005(10) ~/in ~/out | --period",
        "--back 1 ~/in tcp://127.0.0.1:1 | --back needs a link as IN",
        "--back 2 tcp://127.0.0.1:1 tcp://127.0.0.1:2 | --back needs the number",
        "--commands ~/in ntrip://127.0.0.1:1/M ~/out | --commands needs a receiver",
        "--out-commands 1=~/in ~/in ~/out | --out-commands needs",
        "--nmea-to ~/nmea ~/in ~/out | --nmea-to needs a rover",
        "--sourcetable-record Town ~/in ~/out | --sourcetable-record needs an upload",
        "--mavlink-ids 1,1 ~/in ~/out | needs --to mavlink",
        "--to mavlink --mavlink-ids 0,1 ~/in ~/out | from 1 to 255"
      })
  void namesTheRightFormAndTouchesNothing(String arguments, String advice) {
    assertThat(relay(arguments)).isNotZero();
    assertThat(err.toString()).contains(advice).doesNotContain("hush");
    assertThat(folder.toFile().list()).containsExactly("in");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--position 48.1,11.5,500 ~/in ~/out | --station-position",
        "--position-interval 5 ~/in ~/out | --position-interval has no effect",
        "--position-interval 5000 ~/in ~/out | not milliseconds",
        "--gga-talker GP ~/in ~/out | --gga-talker has no effect",
        "--ntrip-version 1 ~/in ~/out | --ntrip-version has no effect",
        "--timeout 5 ~/in ~/out | --timeout has no effect",
        "~/in ~/out#rtcm3 | leave out #rtcm3",
        "~/in ~/out::T | write the path alone",
        "~/in ~/%Y::T::S=24 | no tag file"
      })
  void worksAndWarns(String arguments, String warning) {
    assertThat(relay(arguments)).isZero();
    assertThat(log.lines()).anyMatch(line -> line.contains(warning));
    assertThat(folder.toFile().listFiles()).hasSize(2).allMatch(file -> file.length() == 4);
  }

  @Test
  void aFileIsEmptiedOnlyForItsFirstByte() throws IOException {
    Path out = Files.writeString(folder.resolve("out"), "an earlier recording");
    Files.createFile(folder.resolve("empty"));
    assertThat(relay("~/empty ~/out")).isZero();
    assertThat(out).hasContent("an earlier recording");
    assertThat(log.lines()).singleElement().asString().contains("holds what it held before");
    assertThat(relay("~/in ~/out")).isZero();
    assertThat(out).hasContent("data");
    assertThat(log.lines()).hasSize(1);
  }

  @Test
  void aRecordingIsNotThrownAtAUdpPortThatNobodyListensOn() throws IOException {
    Files.write(folder.resolve("in"), new byte[1 << 20]);
    DatagramSocket closed = new DatagramSocket(0, InetAddress.getLoopbackAddress());
    String url = "udp://127.0.0.1:" + closed.getLocalPort();
    closed.close();
    assertThat(relay("~/in " + url)).isOne();
    assertThat(err.toString()).contains("nothing listens");
  }

  private int relay(String arguments) {
    String[] words =
        Stream.of(("relay " + arguments).split(" "))
            .map(word -> word.replace("~", folder.toString()))
            .toArray(String[]::new);
    return Bitcast.commandLine(words).setErr(new PrintWriter(err)).execute(words);
  }
}
