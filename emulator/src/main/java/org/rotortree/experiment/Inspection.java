package org.rotortree.experiment;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.rotortree.emulator.Emulation;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.internal.Names;
import org.rotortree.internal.Picos;
import org.rotortree.metrics.internal.format.Fields;
import org.rotortree.metrics.internal.format.Json;
import org.rotortree.metrics.internal.format.TextTable;
import org.rotortree.traffic.internal.context.TraceFacts;
import org.rotortree.traffic.internal.statistics.Complexity;
import org.rotortree.traffic.internal.statistics.TrafficStatistics;

/**
 * How an emulation's traffic is understood, and how local it is, as {@code rotortree inspect} says.
 */
public final class Inspection {
  /** What complexity is measured with. */
  public static final String COMPRESSOR = Complexity.COMPRESSOR;

  private static final TraceFacts GENERATED =
      new TraceFacts(Map.of("format", "generated"), Map.of(), Map.of(), List.of(), null, false, "");

  private final TraceFacts facts;
  private final List<String> notes;
  private final TrafficStatistics statistics;
  private final Complexity complexity;

  private Inspection(
      TraceFacts facts, TrafficStatistics statistics, Complexity complexity, List<String> notes) {
    this.facts = facts;
    this.notes = List.copyOf(notes);
    this.statistics = statistics;
    this.complexity = complexity;
  }

  /** Reads or generates all of the traffic, once. */
  public static Inspection of(Emulation emulation) {
    Settings settings = Experiment.descriptionOf(emulation).settings();
    TrafficStatistics statistics =
        new TrafficStatistics(settings.find(Keys.TRACE).map(Path::toString).orElse("the traffic"));
    List<String> notes = new ArrayList<>();
    TraceFacts facts = Export.replay(emulation, statistics, notes::add).orElse(GENERATED);
    notes.addAll(facts.notes());
    return new Inspection(facts, statistics, statistics.complexity(settings.get(Keys.SEED)), notes);
  }

  /** The decisions about the input that you may want to overrule. */
  public List<String> notes() {
    return notes;
  }

  /** The number of requests. */
  public long requests() {
    return statistics.requests();
  }

  /** The number of sources; 1 for traffic without any. */
  public int sources() {
    return statistics.sources();
  }

  /** The entropy of a destination given its source, in bits. */
  public double entropy() {
    return statistics.entropy();
  }

  /** The traffic's compressed size over that of a shuffled copy. */
  public double temporalComplexity() {
    return complexity.temporal();
  }

  /** The shuffled copy's compressed size over that of uniform traffic. */
  public double nonTemporalComplexity() {
    return complexity.nonTemporal();
  }

  /** Every figure, as {@code rotortree inspect --json} prints it. */
  public String toJson() {
    return Json.text(fields());
  }

  private Fields fields() {
    Double span = facts.timeSpan() == null ? null : facts.timeSpan().doubleValue();
    return Json.header()
        .withAll(facts.traits())
        .with("columns", facts.columns())
        .with("requests", statistics.requests())
        .with("sources", statistics.sources())
        .with("elements", statistics.elements())
        .with("pairs", statistics.pairs())
        .with("skipped", facts.skipped())
        .with("timeSpanSeconds", facts.timed() ? span : null)
        .with("timeSpanInUnknownUnit", facts.timed() ? null : span)
        .with("entropy", statistics.entropy())
        .with("pairEntropy", statistics.pairEntropy())
        .with("repeatRate", statistics.repeatRate())
        .with("temporalComplexity", complexity.temporal())
        .with("nonTemporalComplexity", complexity.nonTemporal())
        .with("complexityMethod", method())
        .with("notes", notes);
  }

  private String method() {
    return "%s, on the first %s requests, with %s"
        .formatted(
            Complexity.COMPRESSOR, TextTable.whole(complexity.requests()), complexity.encoding());
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    BiConsumer<String, String> line =
        (name, value) ->
            text.append(String.format("%-25s%s", name, Names.printable(value))).append('\n');
    line.accept("format", String.valueOf(facts.traits().get("format")));
    facts
        .traits()
        .forEach(
            (name, value) -> {
              if (!name.equals("format")) {
                line.accept(name.replaceAll("([A-Z])", " $1").toLowerCase(Locale.ROOT), value);
              }
            });
    facts.columns().forEach((role, column) -> line.accept(role + " column", column));
    line.accept("requests", TextTable.whole(statistics.requests()));
    line.accept("sources", TextTable.whole(statistics.sources()));
    line.accept(
        "elements",
        TextTable.whole(statistics.elements())
            + " distinct destinations, in "
            + TextTable.whole(statistics.pairs())
            + " pairs");
    line.accept(
        "rows skipped",
        facts.skipped().isEmpty()
            ? "none"
            : facts.skipped().entrySet().stream()
                .map(entry -> TextTable.whole(entry.getValue()) + " (" + entry.getKey() + ")")
                .collect(Collectors.joining(", ")));
    BigDecimal span = facts.timeSpan();
    line.accept(
        "time span",
        span == null
            ? "none read"
            : facts.timed()
                ? Picos.readable(span.doubleValue())
                : span.stripTrailingZeros().toPlainString()
                    + ", in a unit that --time-unit must name");
    line.accept(
        "entropy",
        TextTable.decimal(statistics.entropy())
            + " bits within a source, "
            + TextTable.decimal(statistics.pairEntropy())
            + " bits over all pairs");
    line.accept(
        "repeat rate",
        TextTable.decimal(100 * statistics.repeatRate())
            + "% repeat their source's previous request");
    line.accept("temporal complexity", TextTable.decimal(complexity.temporal()));
    line.accept("non-temporal complexity", TextTable.decimal(complexity.nonTemporal()));
    line.accept("complexity measured by", method());
    notes.forEach(note -> line.accept("note", note));
    return text.toString();
  }
}
