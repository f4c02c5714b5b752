package org.rotortree.emulator.internal.fabric.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.IntStream;

/**
 * A value at even steps of time. When there are too many, every other one goes and the step
 * doubles.
 */
final class EvenSamples<T> {
  static final long FIRST_STEP_PICOS = 1_000_000;

  private final int most;
  private final LongFunction<T> sampleAt;
  private final List<T> samples = new ArrayList<>();
  private long firstPicos;
  private long stepPicos = FIRST_STEP_PICOS;

  /** It keeps from half of {@code most}, which is even, to all of it. */
  EvenSamples(int most, LongFunction<T> sampleAt) {
    this.most = most;
    this.sampleAt = sampleAt;
  }

  /** Call this before the value changes. Returns when the next sample is due. */
  long advance(long nowPicos) {
    if (samples.isEmpty()) {
      firstPicos = nowPicos;
    }
    while ((nowPicos - firstPicos) / stepPicos >= most) {
      stepPicos *= 2;
      int kept = (samples.size() + 1) / 2;
      IntStream.range(0, kept).forEach(i -> samples.set(i, samples.get(2 * i)));
      samples.subList(kept, samples.size()).clear();
    }
    while (samples.size() <= (nowPicos - firstPicos) / stepPicos) {
      samples.add(sampleAt.apply(firstPicos + samples.size() * stepPicos));
    }
    return firstPicos + samples.size() * stepPicos;
  }

  /**
   * All samples before the end, and then one of the end. A rest of less than half a step joins the
   * step before it.
   */
  List<T> until(long endPicos) {
    advance(endPicos);
    boolean shortRest = samples.size() > 1 && (endPicos - firstPicos) % stepPicos < stepPicos / 2;
    List<T> all = new ArrayList<>(samples.subList(0, samples.size() - (shortRest ? 1 : 0)));
    all.add(sampleAt.apply(endPicos));
    return all;
  }
}
