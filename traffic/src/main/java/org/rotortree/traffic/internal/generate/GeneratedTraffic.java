package org.rotortree.traffic.internal.generate;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteUniformSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.SharedStateDiscreteSampler;
import org.rotortree.BadInputException;
import org.rotortree.internal.Names;
import org.rotortree.internal.Seeds;
import org.rotortree.traffic.internal.Batch;
import org.rotortree.traffic.internal.TreeTraffic;

/** Requests drawn one by one, to elements labelled e1 to en. */
public final class GeneratedTraffic implements TreeTraffic {
  // A sweep asks for the same table run after run. Each pass gives it a generator of its own.
  private static final Map<Map.Entry<Integer, Double>, SharedStateDiscreteSampler> KEPT =
      new ConcurrentHashMap<>();
  private static final int MOST_KEPT = 4;
  private static final int MOST_KEPT_ELEMENTS = 1 << 16;

  private final int elements;
  private final long requests;
  private final Supplier<IntSupplier> passes;

  /** Each call of {@code passes} must start the same sequence afresh. */
  public GeneratedTraffic(int elements, long requests, Supplier<IntSupplier> passes) {
    this.elements = elements;
    this.requests = requests;
    this.passes = passes;
  }

  /**
   * The paper's synthetic traffic.
   *
   * @param zipf the i-th element is drawn with weight i^-zipf; 0 is uniform
   * @param repeat the probability that a draw is replaced by the request before it
   */
  public static TreeTraffic withLocality(
      int elements, long requests, double zipf, double repeat, long seed) {
    SharedStateDiscreteSampler popularity = popularity(elements, zipf, Seeds.random(seed, "draws"));
    return new GeneratedTraffic(
        elements,
        requests,
        () -> {
          IntSupplier draws =
              popularity.withUniformRandomProvider(Seeds.random(seed, "draws"))::sample;
          return repeat == 0 ? draws : repeating(draws, repeat, Seeds.random(seed, "repeats"));
        });
  }

  /** Exactly the requests that the labels name. */
  public static TreeTraffic listed(int elements, List<String> labels) {
    int[] sequence = labels.stream().mapToInt(label -> elementOf(label, elements)).toArray();
    return new GeneratedTraffic(
        elements, sequence.length, () -> Arrays.stream(sequence).iterator()::nextInt);
  }

  private static int elementOf(String label, int elements) {
    if (!label.matches("e[1-9][0-9]{0,8}") || Integer.parseInt(label.substring(1)) > elements) {
      throw new BadInputException(
          "the tree holds e1 to e" + elements + ", not " + Names.quote(label));
    }
    return Integer.parseInt(label.substring(1)) - 1;
  }

  private static SharedStateDiscreteSampler popularity(
      int elements, double zipf, UniformRandomProvider random) {
    if (zipf == 0) {
      return DiscreteUniformSampler.of(random, 0, elements - 1);
    }
    if (elements > MOST_KEPT_ELEMENTS) {
      return zipf(elements, zipf, random);
    }
    if (KEPT.size() > MOST_KEPT) {
      KEPT.clear();
    }
    return KEPT.computeIfAbsent(Map.entry(elements, zipf), key -> zipf(elements, zipf, random));
  }

  private static SharedStateDiscreteSampler zipf(
      int elements, double zipf, UniformRandomProvider random) {
    double[] weights = new double[elements];
    // StrictMath gives the same bits on every machine, and so the same traffic.
    Arrays.setAll(weights, i -> StrictMath.pow(i + 1, -zipf));
    return GuideTableDiscreteSampler.of(random, weights);
  }

  @Override
  public int elements() {
    return elements;
  }

  @Override
  public long requests() {
    return requests;
  }

  @Override
  public String label(int element) {
    return "e" + (element + 1);
  }

  @Override
  public Iterator<Batch> batches() {
    IntSupplier draws = passes.get();
    return Batch.upTo(
        requests,
        left -> {
          int[] batch = new int[(int) Math.min(left, Batch.SIZE)];
          for (int i = 0; i < batch.length; i++) {
            batch[i] = draws.getAsInt();
          }
          return new Batch(batch);
        });
  }

  private static IntSupplier repeating(
      IntSupplier draws, double probability, UniformRandomProvider coins) {
    return new IntSupplier() {
      private int last = -1;

      @Override
      public int getAsInt() {
        int drawn = draws.getAsInt();
        if (last < 0 || coins.nextDouble() >= probability) {
          last = drawn;
        }
        return last;
      }
    };
  }
}
