package org.rotortree.metrics.internal.read;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rotortree.metrics.FabricResult;
import org.rotortree.metrics.Flows;
import org.rotortree.metrics.Flows.SizeClass;
import org.rotortree.metrics.Flows.Slowdown;
import org.rotortree.metrics.Latency;
import org.rotortree.metrics.Result;
import org.rotortree.metrics.internal.collect.TotalCost;
import org.rotortree.metrics.internal.export.Summary;
import org.rotortree.metrics.internal.flows.FlowFigures;
import org.rotortree.metrics.internal.format.Fields;
import org.rotortree.metrics.internal.format.Json;

/** Reads what {@link Summary} wrote, for one run or for each run of a comparison. */
public final class SummaryReader {
  // A comparison adds these to each run's own keys.
  private static final Set<String> COMPARED =
      Set.of("competitiveRatio", "workingSetRatio", "breakEvenSwapCost");
  // The keys of a run that are as true of each of its trees.
  private static final Set<String> SHARED =
      Set.of(
          "formatVersion",
          "version",
          "algorithm",
          "engine",
          "protocol",
          "window",
          "swapPlan",
          "swapCost",
          "parameters",
          "link",
          "seed",
          "partial",
          "latencyClock");

  private SummaryReader() {}

  /**
   * The runs of one file.
   *
   * @param partial whether a run ended early, or a comparison before its last run
   */
  public record Contents(List<Result> results, List<FabricResult> fabrics, boolean partial) {}

  public static Contents read(Path file) {
    StoredObject top = StoredObject.read(file);
    long version = top.count("formatVersion");
    if (version < 1 || version > Json.FORMAT_VERSION) {
      throw top.refuse(
          "formatVersion",
          "this release reads format "
              + Json.FORMAT_VERSION
              + ", not "
              + version
              + (version < 1 ? "" : "; use a newer rotortree"));
    }
    if (top.has("means")) {
      throw top.refuse("means", "this is the summary of a sweep, not of a run or comparison");
    }

    List<StoredObject> runs = top.has("results") ? top.objects("results") : List.of(top);
    if (runs.isEmpty()) {
      throw top.refuse("results", "'results' is empty");
    }
    return top.has("network")
        ? new Contents(
            List.of(),
            runs.stream().map(run -> StoredFabric.of(file.resolveSibling(""), run)).toList(),
            top.flag("partial"))
        : new Contents(
            runs.stream().map(SummaryReader::run).toList(), List.of(), top.flag("partial"));
  }

  private static Result run(StoredObject run) {
    Fields json = run.fields();
    json.keySet().removeAll(COMPARED);
    long count = run.count("trees");
    Map<String, Result> trees = new LinkedHashMap<>();
    if (run.has("perTree")) {
      Fields shared = run.fields();
      shared.keySet().retainAll(SHARED);
      for (StoredObject tree : run.objects("perTree")) {
        Fields own = new Fields().withAll(shared).with("trees", 1).withAll(tree.fields());
        trees.put(tree.text("source"), result(run, tree, Map.of(), 1, own));
      }
    }
    if (run.has("perTree") ? trees.size() != count : count > 1) {
      throw run.refuse(
          "trees", "'trees' is " + count + ", but 'perTree' has " + trees.size() + " sources");
    }
    return result(run, run, Collections.unmodifiableMap(trees), (int) count, json);
  }

  /** The figures are those of the run itself, or of one of its trees. */
  private static Result result(
      StoredObject run, StoredObject figures, Map<String, Result> trees, int count, Fields json) {
    List<@Nullable String> placement =
        run.has("placement") ? run.textsOrNulls("placement") : List.of();
    Result result =
        new StoredResult(
            run.text("algorithm"),
            count,
            trees,
            figures.count("requests"),
            figures.count("accessCost"),
            figures.count("swaps"),
            // The first release had no swap cost, and counted a swap as one hop.
            run.has("swapCost") || run.isNull("swapCost") ? run.count("swapCost") : 1,
            figures.count("circuitChanges"),
            measuredCount(figures, "messages"),
            measuredCount(figures, "retransmissions"),
            figures.has("counters") ? figures.object("counters").wholeNumbers() : Map.of(),
            figures.number("entropy"),
            latency(figures, "deliveryLatency"),
            latency(figures, "completionLatency"),
            flows(
                figures,
                figures.has("flows") && figures.has("ports")
                    ? mostPorts(figures.object("ports"))
                    : OptionalInt.empty()),
            measuredNumber(figures, "virtualSeconds"),
            run.number("wallSeconds"),
            run.flag("partial"),
            run.has("failure") ? Optional.of(run.text("failure")) : Optional.empty(),
            placement,
            // The file leaves out rotors that an algorithm never turned.
            run.has("rotors") ? run.text("rotors") : "L".repeat(placement.size() / 2),
            json);
    if (!figures.largeCount("totalCost").equals(TotalCost.of(result))) {
      throw figures.refuse(
          "totalCost",
          "'totalCost' is not 'accessCost' plus 'swaps'"
              + (result.swapCost() == 1 ? "" : " times 'swapCost'"));
    }
    return result;
  }

  private static OptionalLong measuredCount(StoredObject figures, String key) {
    return figures.isNull(key) ? OptionalLong.empty() : OptionalLong.of(figures.count(key));
  }

  private static OptionalDouble measuredNumber(StoredObject figures, String key) {
    return figures.isNull(key) ? OptionalDouble.empty() : OptionalDouble.of(figures.number(key));
  }

  private static Optional<Latency> latency(StoredObject figures, String key) {
    if (figures.isNull(key)) {
      return Optional.empty();
    }
    StoredObject latency = figures.object(key);
    return Optional.of(
        new StoredLatency(
            latency.number("p50Seconds"),
            latency.number("p99Seconds"),
            latency.number("p999Seconds"),
            latency.number("maxSeconds"),
            latency.number("meanSeconds")));
  }

  /** Empty if it had none, or was written before there were flows. */
  static Optional<Flows> flows(StoredObject figures, OptionalInt mostPorts) {
    if (!figures.has("flows")) {
      return Optional.empty();
    }
    return Optional.of(
        new FlowFigures(
            figures.count("flows"),
            figures.count("unfinishedFlows"),
            figures.count("warmUpFlows"),
            figures.count("flowBytes"),
            latency(figures, "flowCompletion"),
            slowdown(figures),
            measuredNumber(figures, "bandwidthTax"),
            measuredNumber(figures, "goodputBitsPerSecond"),
            mostPorts,
            figures.has("flowsBySize")
                ? figures.objects("flowsBySize").stream().map(SummaryReader::sizeClass).toList()
                : List.of()));
  }

  private static OptionalInt mostPorts(StoredObject ports) {
    long most = ports.count("most");
    if (most > Integer.MAX_VALUE) {
      throw ports.refuse("most", "'most' is too large: " + most);
    }
    return OptionalInt.of((int) most);
  }

  private static SizeClass sizeClass(StoredObject figures) {
    return new SizeClass(
        figures.count("leastBytes"),
        figures.count("mostBytes"),
        figures.count("flows"),
        latency(figures, "flowCompletion"),
        slowdown(figures));
  }

  private static Optional<Slowdown> slowdown(StoredObject figures) {
    if (figures.isNull("slowdown")) {
      return Optional.empty();
    }
    StoredObject slowdown = figures.object("slowdown");
    return Optional.of(
        new Slowdown(
            slowdown.number("min"),
            slowdown.number("p50"),
            slowdown.number("p99"),
            slowdown.number("p999"),
            slowdown.number("max"),
            slowdown.number("mean")));
  }
}
