package org.rotortree.traffic.internal.supply;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import java.util.stream.StreamSupport;
import org.rotortree.internal.Names;
import org.rotortree.internal.Seeds;
import org.rotortree.topology.Parameter;
import org.rotortree.topology.internal.ParameterValues;
import org.rotortree.traffic.fabric.Arrival;
import org.rotortree.traffic.fabric.Flow;
import org.rotortree.traffic.fabric.PatternContext;
import org.rotortree.traffic.fabric.TrafficPattern;

/** A pattern's traffic. Making it starts one pass, to learn which options the pattern takes. */
public final class PatternSupply implements FlowSupply, PatternContext {
  private static final long DEFAULT_PAYLOAD = 1_000_000;

  private final TrafficPattern pattern;
  private final int racks;
  private final int hosts;
  private final Offer offer;
  private final IntFunction<String> hostNames;
  private final ParameterValues parameters;
  private final double expectedBytes;
  private volatile boolean paced;
  private volatile boolean drawsSizes;

  public PatternSupply(
      TrafficPattern pattern,
      int racks,
      int hosts,
      Offer offer,
      Map<String, String> parameters,
      IntFunction<String> hostNames) {
    this.hostNames = hostNames;
    this.pattern = pattern;
    this.racks = racks;
    this.hosts = hosts;
    this.offer = offer;
    this.parameters = new ParameterValues(parameters);
    requireNonNull(pattern.arrivals(this), "it gave no iterator");
    expectedBytes =
        paced
            ? offer.meanBytes() * offer.expectedFlows(mostFlows(), perSecond())
            : pattern.expectedBytes(this);
  }

  private double perSecond() {
    return offer.perSecond(allHosts(), offer.meanBytes());
  }

  private long mostFlows() {
    return Objects.requireNonNullElse(
        offer.flows(), offer.durationPicos() == null ? Offer.DEFAULT_FLOWS : Long.MAX_VALUE);
  }

  /** Whether {@code --flow-sizes} means anything to it. */
  public boolean drawsSizes() {
    return drawsSizes;
  }

  @Override
  public String name() {
    return "the pattern " + Names.printable(pattern.id());
  }

  @Override
  public Iterator<? extends Arrival> arrivals() {
    Iterator<? extends Arrival> all = pattern.arrivals(this);
    return offer.inTime(
        StreamSupport.<Arrival>stream(
            Spliterators.spliteratorUnknownSize(all, Spliterator.ORDERED), false));
  }

  @Override
  public OptionalLong flows() {
    return paced && offer.durationPicos() == null
        ? OptionalLong.of(mostFlows())
        : OptionalLong.empty();
  }

  @Override
  public double expectedBytes() {
    return expectedBytes;
  }

  @Override
  public boolean paced() {
    return paced;
  }

  @Override
  public String label(int host) {
    return hostNames.apply(host);
  }

  @Override
  public int racks() {
    return racks;
  }

  @Override
  public int hosts() {
    return hosts;
  }

  @Override
  public SplittableRandom random() {
    return new SplittableRandom(Seeds.child(offer.seed(), "pattern"));
  }

  @Override
  public <T> T get(Parameter<T> parameter) {
    return parameters.get(parameter);
  }

  @Override
  public long payloadBytes() {
    return Objects.requireNonNullElse(offer.payloadBytes(), DEFAULT_PAYLOAD);
  }

  @Override
  public LongSupplier sizes() {
    drawsSizes = true;
    return offer.hasSizes() ? offer.drawSizes() : this::payloadBytes;
  }

  @Override
  public boolean hasLoad() {
    return offer.load() != null || offer.flows() != null || offer.durationPicos() != null;
  }

  @Override
  public Iterator<Flow> atLoad(Ends ends) {
    paced = true;
    drawsSizes = true;
    LongSupplier sizes = offer.drawSizes();
    LongSupplier starts = offer.drawStarts(perSecond(), mostFlows());
    return offer.inTime(
        LongStream.range(0, mostFlows())
            .mapToObj(any -> ends.choose(sizes.getAsLong(), starts.getAsLong())));
  }
}
