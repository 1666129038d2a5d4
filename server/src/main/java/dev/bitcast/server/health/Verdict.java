package dev.bitcast.server.health;

import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.server.stream.CasterFinding;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How a mountpoint stands at one moment.
 *
 * @param isOnProbation whether its fitness was worse a short while ago
 * @param isEarly whether its source is so new that a fault need not have shown yet
 * @param findings the serious first
 * @param lastSeenAt where the base is or last was
 */
public record Verdict(
    Grade grade,
    Fitness fitness,
    boolean isOnProbation,
    boolean isEarly,
    List<CasterFinding> findings,
    @Nullable Move lastMove,
    @Nullable GeodeticPosition lastSeenAt) {

  /** What the operator is told, worst first. The names appear in JSON, in lower case. */
  public enum Grade {
    FAULTY,
    RECOVERING,
    WARNING,
    STARTING,
    MAINTENANCE,
    SOUND,
    /** A relay that nobody asks for, or a stream that is meant not to be RTCM 3. */
    UNJUDGED;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** What a base is worth to a rover that may choose, best first. */
  public enum Fitness {
    SOUND(0),
    /** Only its time is wrong, as that of a replayed capture is. */
    LATE(2),
    POOR(4),
    /** It sends no observations, or would put the rover in a wrong place. */
    UNFIT(6);

    private final int rank;

    Fitness(int rank) {
      this.rank = rank;
    }

    /** Returns a number that is lower for a better base. Probation costs half a step. */
    public int rank(boolean isOnProbation) {
      return rank + (isOnProbation ? 1 : 0);
    }
  }
}
