package dev.bitcast.server.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.bitcast.ntrip.Sourcetable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableFilterTest {
  private static final Sourcetable TABLE =
      Sourcetable.parse(
          """
          NET;N;Us;B;N;;;;
          STR;A;x;RTCM 3.3;1077(1);2;GPS+GAL;NET1;DEU;48.00;11.00;0;0;;none;B;N;4800;
          STR;B;x;RTCM 3;1004(1);2;GPS;NET1;DEU;52.50;13.40;0;0;;none;B;N;2400;
          STR;C;x;CMR;;1;GPS;NET2;FJI;-17.00;179.90;0;0;;none;N;N;9600;
          STR;D;x;RTCM 3;;0;;;;0.00;0.00;1;0;;none;N;N;0;
          """);

  @ParameterizedTest
  @CsvSource(
      delimiterString = " -> ",
      textBlock =
          """
          '' -> NABCD
          utm_source=mail -> NABCD
          STR -> ABCD
          NET|CAS -> N
          STR;;;;;;;NET1 -> AB
          str;;;rtcm* -> ABD
          STR;;;;*1077(1)* -> A
          STR;;;;;;GPS+GAL -> A
          STR;A|C -> AC
          STR;!(A|C)&!D -> B
          STR;!=A -> BCD
          STR;;;;;;;;;=>48&<=52.5;>11 -> B
          STR;;;;;;;;;48 -> A
          STR;;;;;;;;;<-1 -> C
          STR;;;;;;;;;~52;~11 -> B
          STR;;;;;;;;;~1;~1 -> A
          STR;;;;;;;;;~-10;~-179 -> C
          STR;;;;;;;;DEU;;;;;;;;;~9000 -> A
          auth=1&match=STR;B&strict=1 -> B
          filter=STR;Z -> ''
          """)
  void selects(String query, String names) {
    assertThat(TableFilter.parse(query).apply(TABLE).entries())
        .extracting(entry -> entry.field(1))
        .containsExactlyElementsOf(names.chars().mapToObj(Character::toString).toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"STR;(A", "STR;A)", "STR;>x", "STR;~", "XYZ;A"})
  void refusesNonsenseOnlyWhenAskedToBeStrict(String query) {
    assertThat(TableFilter.parse(query).apply(TABLE)).isEqualTo(TABLE);
    assertThatIllegalArgumentException().isThrownBy(() -> TableFilter.parse("strict=1&" + query));
  }
}
