package dev.bitcast.server.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.ntrip.StreamEntry;
import dev.bitcast.server.cluster.NodeMessage.Details;
import dev.bitcast.server.cluster.NodeMessage.Entry;
import dev.bitcast.server.cluster.NodeMessage.Report;
import dev.bitcast.server.stream.CasterFinding;
import dev.bitcast.server.stream.Description;
import dev.bitcast.server.stream.Inspection;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class EnvelopeTest {
  @Test
  void carriesEachSourcesFindingsAsPrintableLines() {
    byte[] bytes =
        report(
            entry(
                new Inspection(
                    7,
                    true,
                    List.of(new CasterFinding("of_later_release", true, "a\nb", "c", "d")))),
            new Entry(2, 0, 0, 1, null),
            entry(new Inspection(9, false, List.of())));
    assertThat(inspection(bytes, 0).upload()).isEqualTo(7);
    assertThat(inspection(bytes, 0).findings())
        .singleElement()
        .satisfies(found -> assertThat(found.kind()).isEqualTo("of_later_release"))
        .satisfies(found -> assertThat(found.summary()).matches("a.+b"));
    assertThat(inspection(bytes, 2)).isEqualTo(new Inspection(9, false, List.of()));
  }

  /** The first release sends a report without the ten bytes of an inspection that found nothing. */
  @Test
  void readsTheFlagOfANodeThatDoesNotJudge() {
    int length = report(entry(Inspection.NONE)).length - 10;
    CasterFinding stalled = new CasterFinding("stalled", true, "a", "b", "c");
    byte[] blind = Arrays.copyOf(report(entry(new Inspection(1, true, List.of(stalled)))), length);
    assertThat(inspection(blind, 0).findings())
        .extracting(CasterFinding::kind)
        .containsExactly("no-observations");
    assertThat(inspection(Arrays.copyOf(report(entry(Inspection.NONE)), length), 0))
        .isEqualTo(new Inspection(0, false, List.of()));
  }

  private static Entry entry(Inspection inspection) {
    Description description = new Description(StreamEntry.builder("M").build(), null, inspection);
    return new Entry(1, 0, 0, 1, new Details("M", description, new byte[0], null));
  }

  private static byte[] report(Entry... entries) {
    return new Envelope(1, 2, new Report(List.of(entries))).encode();
  }

  private static Inspection inspection(byte[] bytes, int index) {
    Report report = (Report) Envelope.decode(bytes).message();
    return report.entries().get(index).details().description().inspection();
  }
}
