package org.rotortree.traffic.internal.text;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.rotortree.internal.Names;
import org.rotortree.internal.Seeds;
import org.rotortree.traffic.internal.RequestSink;
import org.rotortree.traffic.internal.context.ReadContext;

/** Pair probabilities, from which requests are sampled. They need not add up to 1. */
public final class PairSampler {
  private static final long DEFAULT_REQUESTS = 10_000;

  private final ReadContext context;
  private final Map<String, String> shared = new HashMap<>();
  private final List<String> sources = new ArrayList<>();
  private final List<String> destinations = new ArrayList<>();
  private final DoubleArrayList weights = new DoubleArrayList();

  public PairSampler(ReadContext context) {
    this.context = context;
    context.sampled = true;
  }

  public void add(String source, String destination, String weight) {
    BigDecimal value = CellValues.number(weight);
    if (value == null || value.signum() < 0) {
      throw context.refuse(Names.quote(weight) + " is not a probability, such as 0.25");
    }
    add(source, destination, value.doubleValue());
  }

  public void add(String source, String destination, double weight) {
    if (weight > 0 && source.equals(destination) && !context.twoSided) {
      context.skip("self-loop");
    } else if (weight > 0) {
      sources.add(shared.computeIfAbsent(source, same -> same));
      destinations.add(shared.computeIfAbsent(destination, same -> same));
      weights.add(weight);
    }
  }

  public void sample() {
    context.line = 0;
    if (weights.isEmpty()) {
      throw context.refuse("no pair has a probability above zero");
    }
    long requests = Objects.requireNonNullElse(context.options.limit(), DEFAULT_REQUESTS);
    context.notes.add(
        "this is a matrix of %s pair probabilities; %s %s are sampled from it (see --%s and --seed)"
            .formatted(
                weights.size(),
                requests,
                context.options.flows().noun(),
                context.options.flows().noun()));
    DiscreteSampler pairs =
        GuideTableDiscreteSampler.of(
            Seeds.random(context.options.seed(), "matrix"), weights.toDoubleArray());
    for (long i = 0; i < requests; i++) {
      int pair = pairs.sample();
      context.request(sources.get(pair), destinations.get(pair), null, RequestSink.UNKNOWN);
    }
  }
}
