package dev.bitcast.client;

import static dev.bitcast.client.Samples.GGA;
import static dev.bitcast.client.Samples.ICY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.ntrip.Gga;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Several rovers behind one link, and what they send back. */
class SharedRoversTest {
  private static final String NORTH = sentence(48.5);
  private static final String SOUTH = sentence(48);

  @RegisterExtension final Rig rig = new Rig();
  private InputLink input;
  private OutputLink port;
  private Rig.Peer caster;

  @BeforeEach
  void connect() {
    port = rig.output(rig.builder("tcp-listen://127.0.0.1:0"));
    input =
        rig.input(
                rig.builder()
                    .ggaTalker("GP")
                    .positionInterval(Duration.ofSeconds(1))
                    .silenceTimeout(Duration.ofHours(1)))
            .forwardTo(port);
    caster = rig.caster.request().send(ICY);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 12})
  void onePositionGoesUpstreamUntilItFallsSilent(int period) {
    Rig.Peer first = rig.connect(port);
    Rig.Peer second = rig.connect(port);
    for (int round = 0; round < 5; round++) {
      first.send(NORTH);
      second.send(SOUTH);
      rig.advanceSeconds(period);
    }
    assertThat(caster.heard).contains(NORTH).doesNotContain(SOUTH);
    assertThat(rig.warnings).singleElement().asString().contains("several rovers");
    rig.advanceSeconds(Math.max(10, 3 * period));
    second.send(SOUTH);
    first.send(NORTH);
    rig.advanceSeconds(1);
    assertThat(caster.heard).endsWith(SOUTH);
  }

  @Test
  void aRoverThatLeavesOrHasNoFixHoldsNoPlace() {
    rig.connect(port).send("$GPGGA,0,4807.0,N,01131.0,E,0,05,1,0,M\r\n");
    rig.connect(port).send(NORTH).close();
    rig.connect(port).send(SOUTH);
    rig.advanceSeconds(1);
    assertThat(caster.heard).hasToString(NORTH + SOUTH);
    assertThat(rig.warnings).isEmpty();
  }

  @Test
  void theRoversOfTwoOutputsAreChosenAmongAlike() {
    OutputLink other = rig.output(rig.builder("tcp-listen://127.0.0.1:0"));
    input.forwardTo(other);
    rig.connect(port).send(NORTH);
    rig.connect(other).send(SOUTH);
    rig.advanceSeconds(2);
    assertThat(caster.heard).doesNotContain(SOUTH);
    assertThat(rig.warnings).hasSize(1);
  }

  @Test
  void aGgaGetsTheTalkerAndANewChecksum() {
    rig.connect(port).send(GGA.replace("$GP", "$GN").replace("*64", "*7A"));
    assertThat(caster.heard).hasToString(GGA);
  }

  @Test
  void sentencesOfTwoPeersAreNotMixedAndDamagedOnesAreLeftOut() {
    List<String> sentences = new ArrayList<>();
    port.sentences().listen(sentences::add);
    Rig.Peer slow = rig.connect(port).send(GGA.substring(0, 30));
    rig.connect(port).send("\u00B5b$\1\r\n$GPGLL,1*00\r\n$PUBX,00,1\r\n");
    slow.send(GGA.substring(30));
    assertThat(sentences).containsExactly("$PUBX,00,1", GGA.strip());
  }

  @Test
  void repliesGoBackToTheInputOrAreCounted() {
    port.replies().listen(input::send);
    Rig.Peer program = rig.connect(port).send("\u00B5b\6\0");
    assertThat(caster.heard).hasToString("\u00B5b\6\0");
    caster.close();
    program.send("lost");
    assertThat(input.counters().droppedBytes()).isEqualTo(4);
  }

  private static String sentence(double latitude) {
    return Gga.of(new GeodeticPosition(latitude, 11, 500), Rig.NOON).sentence() + "\r\n";
  }
}
