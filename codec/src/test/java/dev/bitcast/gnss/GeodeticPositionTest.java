package dev.bitcast.gnss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class GeodeticPositionTest {
  @Test
  void earthCentredMetresAreReadFromText() {
    assertThat(GeodeticPosition.parseEcef(" 4177500.1, 855600.2 ,+4727500"))
        .isEqualTo(GeodeticPosition.fromEcef(4177500.1, 855600.2, 4727500));
    assertThatThrownBy(() -> GeodeticPosition.parseEcef("4177500,1,855600,2,4727500,3"))
        .hasMessageStartingWith("must be X, Y and Z in metres");
  }

  @Test
  void meetsTheAxesOfTheEllipsoid() {
    assertThat(new GeodeticPosition(0, 90, 10).ecefY()).isCloseTo(6_378_147, within(1e-6));
    assertThat(new GeodeticPosition(-90, 0, 0).ecefZ()).isCloseTo(-6_356_752.3142, within(1e-4));
    assertThat(GeodeticPosition.fromEcef(0, 0, 6_356_852.3142).height())
        .isCloseTo(100, within(1e-4));
    assertThat(GeodeticPosition.fromEcef(0, 0, 0).height()).isCloseTo(-6_378_137, within(1e-4));
  }

  @Test
  void comesBackFromEcef() {
    Random random = new Random(1);
    for (int i = 0; i < 1000; i++) {
      var there =
          new GeodeticPosition(
              random.nextDouble(-90, 90),
              random.nextDouble(-180, 180),
              random.nextDouble(-1e3, 3e7));
      var back = GeodeticPosition.fromEcef(there.ecefX(), there.ecefY(), there.ecefZ());
      assertThat(back.distanceTo(there)).isLessThan(1e-6);
      assertThat(back.height()).isCloseTo(there.height(), within(1e-6));
    }
  }

  @Test
  void measuresAlongTheGround() {
    assertThat(new GeodeticPosition(0, 179.96, 0).distanceTo(new GeodeticPosition(0, -179.96, 900)))
        .isCloseTo(6_378_137 * Math.toRadians(0.08), within(0.01));
    assertThat(new GeodeticPosition(0, 0, 0).distanceTo(new GeodeticPosition(90, 0, 0)))
        .isCloseTo(10_001_966, within(10_000.0));
  }

  @Test
  void refusesWhatIsNoPosition() {
    assertThatIllegalArgumentException().isThrownBy(() -> new GeodeticPosition(91, 0, 0));
    assertThatIllegalArgumentException().isThrownBy(() -> new GeodeticPosition(0, Double.NaN, 0));
  }

  @Test
  void textWithADecimalCommaIsRefusedOrDrawsAWarning() {
    List<String> warnings = new ArrayList<>();

    assertThat(GeodeticPosition.parse(" 48.5, -11.25 ,7"))
        .isEqualTo(new GeodeticPosition(48.5, -11.25, 7));
    assertThatThrownBy(() -> GeodeticPosition.parse("48,5,11"))
        .hasMessageContaining("decimal points");
    assertThatThrownBy(() -> GeodeticPosition.parse("48,5,11,25", warnings::add))
        .hasMessageContaining("decimal points");
    assertThat(GeodeticPosition.parse("48,11", warnings::add).longitude()).isEqualTo(11);
    assertThat(GeodeticPosition.parse("48,5,11", warnings::add).longitude()).isEqualTo(5);
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("latitude 48, longitude 5 and height 11");
  }
}
