package org.rotortree.emulator.internal.flows;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rotortree.metrics.internal.flows.LoadVerdict;
import org.rotortree.metrics.internal.flows.LoadVerdict.Answer;

/** One server with Poisson arrivals is steady below a load of 1, whatever the sizes. */
class BacklogTrendTest {
  private static final double MEAN_PICOS = 1e6;
  private static final double SHAPE = 1.6;

  private static LoadVerdict queue(double load, boolean heavyTailed, long arrivals, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    BacklogTrend trend = new BacklogTrend();
    double now = 0;
    double backlog = 0;
    for (long i = 0; i < arrivals; i++) {
      double gap = random.nextExponential() * MEAN_PICOS / load;
      double size =
          heavyTailed
              ? (SHAPE - 1) / SHAPE * Math.exp(random.nextExponential() / SHAPE)
              : random.nextExponential();
      now += gap;
      backlog = Math.max(0, backlog - gap);
      trend.arrived((long) now, size * MEAN_PICOS, 0, backlog);
      backlog += size * MEAN_PICOS;
    }
    return trend.verdict(false);
  }

  private static List<Answer> answers(double load, boolean heavyTailed, long arrivals) {
    return LongStream.range(0, 100)
        .mapToObj(seed -> queue(load, heavyTailed, arrivals, seed).answer())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aQueueThatKeepsUpIsNotCalledOverloaded(boolean heavyTailed) {
    for (long arrivals : new long[] {30, 300, 10_000}) {
      assertThat(answers(0.6, heavyTailed, arrivals)).doesNotContain(Answer.OVERLOADED);
    }
    assertThat(answers(0.6, heavyTailed, 10_000))
        .filteredOn(Answer.STEADY::equals)
        .hasSizeGreaterThan(90);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aQueueThatFallsBehindIsNotCalledSteady(boolean heavyTailed) {
    assertThat(answers(1.4, heavyTailed, 10_000))
        .doesNotContain(Answer.STEADY)
        .filteredOn(Answer.OVERLOADED::equals)
        .hasSizeGreaterThan(80);
  }

  @Test
  void aRunAsLongAsAdvisedUsuallyTells() {
    List<Answer> repeated =
        LongStream.range(0, 100)
            .filter(seed -> queue(0.8, false, 50, seed).answer() == Answer.TOO_SHORT)
            .mapToObj(
                seed ->
                    queue(
                            0.8,
                            false,
                            (long) (queue(0.8, false, 50, seed).neededPicos() * 0.8 / MEAN_PICOS),
                            seed)
                        .answer())
            .toList();
    assertThat(repeated)
        .hasSizeGreaterThan(20)
        .filteredOn(Answer.STEADY::equals)
        .hasSizeGreaterThan(repeated.size() / 2);
  }
}
