package org.rotortree.metrics.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.rotortree.BadInputException;
import org.rotortree.internal.Failures;
import org.rotortree.metrics.FabricResult;
import org.rotortree.metrics.Flows;
import org.rotortree.metrics.internal.flows.FlowFigures;
import org.rotortree.metrics.internal.format.Json;
import org.rotortree.topology.fabric.Circuit;

/**
 * A fabric's run as its folder keeps it. Keys that an earlier release did not write get the values
 * that held for it.
 */
public final class StoredFabric implements FabricResult {
  private final Path folder;
  private final StoredObject json;
  private final Flows flows;

  private StoredFabric(Path folder, StoredObject json) {
    this.folder = folder;
    this.json = json;
    flows =
        SummaryReader.flows(json, OptionalInt.empty())
            .orElseThrow(() -> json.refuse("flows", "'flows' is missing"));
    // Reading each figure now refuses a damaged summary when it is opened.
    Stream.of("packets", "deliveredBytes", "trimmed", "circuitChanges", "racks")
        .forEach(json::count);
    Stream.of("meanHops", "darkShare", "virtualSeconds", "wallSeconds").forEach(json::number);
    json.text("topology");
    json.flag("partial");
  }

  static FabricResult of(Path folder, StoredObject json) {
    return new StoredFabric(folder, json);
  }

  private long countOr(String key, long earlier) {
    return json.has(key) ? json.count(key) : earlier;
  }

  @Override
  public String topology() {
    return json.text("topology");
  }

  @Override
  public String transport() {
    return json.has("transport") ? json.text("transport") : "ndp";
  }

  @Override
  public Flows flows() {
    int racks = (int) json.count("racks");
    Map<Integer, Long> ports =
        circuits().stream()
            .flatMap(circuit -> Stream.of(circuit.a(), circuit.b()))
            .filter(end -> end < racks)
            .collect(Collectors.groupingBy(end -> end, Collectors.counting()));
    return new FlowFigures(
        flows.finished(),
        flows.unfinished(),
        flows.warmUp(),
        flows.bytes(),
        flows.completion(),
        flows.slowdown(),
        flows.bandwidthTax(),
        flows.goodputBitsPerSecond(),
        OptionalInt.of(ports.values().stream().mapToInt(Long::intValue).max().orElse(0)),
        flows.bySize());
  }

  @Override
  public long packets() {
    return json.count("packets");
  }

  @Override
  public long deliveredBytes() {
    return json.count("deliveredBytes");
  }

  @Override
  public double meanHops() {
    return json.number("meanHops");
  }

  @Override
  public long trimmed() {
    return json.count("trimmed");
  }

  @Override
  public long dropped() {
    return countOr("dropped", 0);
  }

  @Override
  public long resent() {
    return countOr("resent", trimmed());
  }

  @Override
  public long marked() {
    return countOr("marked", 0);
  }

  @Override
  public long reordered() {
    return countOr("reordered", 0);
  }

  @Override
  public long failedFlows() {
    return countOr("failedFlows", 0);
  }

  @Override
  public long mostStoredBytes() {
    return countOr("mostStoredBytes", 0);
  }

  @Override
  public long protocolMessages() {
    return countOr("protocolMessages", 0);
  }

  @Override
  public Map<String, Long> counters() {
    return json.has("counters") ? json.object("counters").wholeNumbers() : Map.of();
  }

  @Override
  public double cost() {
    return json.has("cost") ? json.number("cost") : Double.NaN;
  }

  @Override
  public Optional<LoadBracket> capacityBracket() {
    return json.has("capacity")
        ? Optional.of(
            new LoadBracket(
                json.object("capacity").number("steadyLoad"),
                json.object("capacity").number("overloadedLoad")))
        : Optional.empty();
  }

  @Override
  public long circuitChanges() {
    return json.count("circuitChanges");
  }

  @Override
  public double darkShare() {
    return json.number("darkShare");
  }

  @Override
  public OptionalDouble offeredLoad() {
    return json.has("offeredLoad")
        ? OptionalDouble.of(json.number("offeredLoad"))
        : OptionalDouble.empty();
  }

  @Override
  public List<Circuit> circuits() {
    return rows(
        "circuits.csv",
        row ->
            new Circuit(
                Integer.parseInt(row.get("one_end")), Integer.parseInt(row.get("other_end"))));
  }

  @Override
  public List<JobTime> jobs() {
    if (countOr("jobs", 0) == 0) {
      return List.of();
    }
    Map<String, List<Double>> iterations = new HashMap<>();
    return rows(
            "jobs.csv",
            row -> {
              double seconds = Double.parseDouble(row.get("duration_s"));
              String name = row.get("job");
              if (!row.get("iteration").isEmpty()) {
                iterations.computeIfAbsent(name, first -> new ArrayList<>()).add(seconds);
                return Optional.<JobTime>empty();
              }
              return Optional.of(
                  new JobTime(
                      name,
                      Double.parseDouble(row.get("start_s")),
                      seconds,
                      List.copyOf(Objects.requireNonNullElse(iterations.remove(name), List.of()))));
            })
        .stream()
        .flatMap(Optional::stream)
        .toList();
  }

  /** This run's rows of a table that may hold several runs. */
  private <T> List<T> rows(String name, Function<CSVRecord, T> reader) {
    Path file = folder.resolve(name);
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(file + ": no such file");
    }
    List<T> rows = new ArrayList<>();
    long line = 1;
    try (CSVParser table =
        CSVParser.parse(file, UTF_8, CSVFormat.DEFAULT.builder().setHeader().get())) {
      for (CSVRecord row : table) {
        line = table.getCurrentLineNumber();
        if ((!row.isMapped("topology") || row.get("topology").equals(topology()))
            && (!row.isMapped("transport") || row.get("transport").equals(transport()))) {
          rows.add(reader.apply(row));
        }
      }
      return rows;
    } catch (IOException e) {
      throw Failures.cannot("read", file, e);
    } catch (IllegalArgumentException | UncheckedIOException e) {
      throw new BadInputException(file + ":" + line + ": this row is damaged", e);
    }
  }

  @Override
  public double virtualSeconds() {
    return json.number("virtualSeconds");
  }

  @Override
  public double wallSeconds() {
    return json.number("wallSeconds");
  }

  @Override
  public boolean partial() {
    return json.flag("partial");
  }

  @Override
  public Optional<String> failure() {
    return json.has("failure") ? Optional.of(json.text("failure")) : Optional.empty();
  }

  @Override
  public String toJson() {
    return Json.text(json.fields());
  }
}
