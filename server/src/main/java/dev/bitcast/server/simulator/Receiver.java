package dev.bitcast.server.simulator;

import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.gnss.Observation;
import dev.bitcast.gnss.internal.orbit.Orbit;
import dev.bitcast.gnss.internal.orbit.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Measures satellites from one place, through a simple atmosphere and with a little noise. */
final class Receiver {
  private static final double MASK_SINE = StrictMath.sin(Math.toRadians(10));
  private static final double L1_WAVELENGTH = Orbit.SPEED_OF_LIGHT / 1575.42e6;
  private static final double ZENITH_IONOSPHERE = 1.5;
  private static final double ZENITH_TROPOSPHERE = 2.4;
  private static final double AIR_SCALE_HEIGHT = 8000;
  private static final double CODE_NOISE = 0.15;
  private static final double PHASE_NOISE = 0.001;
  private static final int MAX_AMBIGUITY = 100;

  private final Vector place;
  private final Vector up;
  private final double zenithTroposphere;
  private final Random random;
  private final Map<String, Integer> ambiguities = new HashMap<>();

  Receiver(Vector place, long seed) {
    GeodeticPosition site = place.toGeodetic();
    this.place = place;
    this.up = Vector.upAt(site);
    this.zenithTroposphere = ZENITH_TROPOSPHERE * StrictMath.exp(-site.height() / AIR_SCALE_HEIGHT);
    // Two stations with one seed must not share their noise, which would cancel between them.
    this.random =
        new Random(seed * 31 + Arrays.hashCode(new double[] {place.x(), place.y(), place.z()}));
  }

  /** Returns a satellite's signals, or none while it is below ten degrees. */
  List<Observation> observe(Orbit orbit, double sinceToe) {
    Orbit.Sight sight = orbit.seenFrom(place, sinceToe);
    double sine = sight.line().dot(up) / sight.line().length();
    if (sine < MASK_SINE) {
      return List.of();
    }
    double rate =
        orbit.seenFrom(place, sinceToe + 0.5).range()
            - orbit.seenFrom(place, sinceToe - 0.5).range();
    double range = sight.range() + zenithTroposphere / sine;
    // The slant factor of the model that GPS broadcasts, which is what receivers assume.
    double l1Delay =
        ZENITH_IONOSPHERE * (1 + 16 * StrictMath.pow(0.53 - StrictMath.asin(sine) / Math.PI, 3));
    List<Observation> signals = new ArrayList<>();
    Fleet fleet = Fleet.of(orbit.ephemeris().constellation());
    for (String code : fleet.codes) {
      Observation.Builder signal =
          Observation.builder(fleet.constellation, orbit.ephemeris().satelliteId(), code);
      Observation blank = signal.build();
      double wavelength = blank.wavelength().orElseThrow();
      double delay = l1Delay * wavelength * wavelength / (L1_WAVELENGTH * L1_WAVELENGTH);
      int ambiguity =
          ambiguities.computeIfAbsent(
              blank.satellite() + code,
              unused -> random.nextInt(2 * MAX_AMBIGUITY) - MAX_AMBIGUITY);
      signals.add(
          signal
              .pseudorange(range + delay + CODE_NOISE * random.nextGaussian() / sine)
              .phase(
                  (range - delay + PHASE_NOISE * random.nextGaussian() / sine) / wavelength
                      + ambiguity)
              .doppler(-rate / wavelength)
              .cn0(36 + 15 * sine - 2 * signals.size() + 0.3 * random.nextGaussian())
              .build());
    }
    return signals;
  }
}
