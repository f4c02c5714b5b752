package org.rotortree.metrics.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.rotortree.BadInputException;
import org.rotortree.internal.Failures;
import org.rotortree.internal.Names;
import org.rotortree.metrics.Latency;
import org.rotortree.metrics.Result;
import org.rotortree.metrics.Sample;
import org.rotortree.metrics.internal.format.Csv;

/**
 * Streams one run's rows from {@code timeseries.csv}. They must add up to the run's requests, so a
 * file that lost rows, or is another run's, does not pass for whole.
 */
public final class TimeSeriesReader extends Spliterators.AbstractSpliterator<Sample> {
  private static final int BYTE_ORDER_MARK = 0xFEFF;
  private static final Pattern NUMBER = Pattern.compile("\\d+(\\.\\d+)?([eE][-+]?\\d{1,2})?");
  private static final Pattern COUNT = Pattern.compile("\\d{1,18}");

  private final Path file;
  private final Result run;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private final Map<String, Integer> columns = new HashMap<>();
  private final Map<String, Long> requestsByTree = new HashMap<>();
  private List<String> cells = List.of();

  private TimeSeriesReader(Path file, Result run, CSVParser parser) {
    super(Long.MAX_VALUE, Spliterator.ORDERED | Spliterator.NONNULL);
    this.file = file;
    this.run = run;
    this.parser = parser;
    records = parser.iterator();
    run.perTree().keySet().forEach(tree -> requestsByTree.put(tree, 0L));
  }

  /** The stream holds the file open until it is closed. */
  public static Stream<Sample> read(Path file, Result run) {
    TimeSeriesReader reader = new TimeSeriesReader(file, run, open(file));
    return StreamSupport.stream(reader, false).onClose(reader::close);
  }

  private static CSVParser open(Path file) {
    try {
      BufferedReader text =
          new BufferedReader(new InputStreamReader(Files.newInputStream(file), UTF_8));
      try {
        text.mark(1);
        if (text.read() != BYTE_ORDER_MARK) {
          text.reset();
        }
        return CSVFormat.DEFAULT.parse(text);
      } catch (IOException e) {
        text.close();
        throw e;
      }
    } catch (IOException e) {
      throw Failures.cannot("read", file, e);
    }
  }

  private void close() {
    try {
      parser.close();
    } catch (IOException e) {
      throw Failures.cannot("read", file, e);
    }
  }

  @Override
  public boolean tryAdvance(Consumer<? super Sample> action) {
    while (nextRow()) {
      if (cells.stream().allMatch(String::isBlank)) {
        continue;
      }
      if (columns.isEmpty()) {
        readHeader();
      } else if (cells.size() != columns.size()) {
        throw refuse("expected " + columns.size() + " cells, found " + cells.size());
      } else if (!columns.containsKey("algorithm")
          || Csv.text(cell("algorithm")).equals(run.algorithm())) {
        action.accept(sample());
        return true;
      }
    }
    long requests = requestsByTree.values().stream().mapToLong(Long::longValue).sum();
    if (requests != run.requests()) {
      throw refuse(
          "the rows end after " + requests + " requests, but summary.json has " + run.requests());
    }
    return false;
  }

  private boolean nextRow() {
    try {
      boolean more = records.hasNext();
      cells = more ? records.next().toList() : List.of();
      return more;
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof CSVException) {
        throw refuse("a quoted cell does not end properly");
      }
      throw Failures.cannot("read", file, requireNonNull(e.getCause()));
    }
  }

  private void readHeader() {
    for (String name : cells) {
      if (columns.put(name.strip(), columns.size()) != null) {
        throw refuse("the header has " + Names.quote(name) + " twice");
      }
    }
    if (!columns.containsKey("requests_so_far")) {
      throw refuse(
          "expected the header of a time series, in UTF-8 with commas, but found "
              + Names.quote(String.join(",", cells)));
    }
  }

  private Sample sample() {
    String tree = Csv.text(cell("source"));
    Long before = requestsByTree.get(tree);
    if (before == null) {
      throw refuse("summary.json has no tree with the source " + Names.quote(tree));
    }
    boolean timed = run.messages().isPresent();
    String clock = run.virtualSeconds().isPresent() ? "virtual" : "wall";
    Sample sample =
        new StoredSample(
            tree,
            count("requests_so_far"),
            timed ? OptionalDouble.of(number(clock + "_time_s")) : OptionalDouble.empty(),
            count("requests"),
            count("access_cost_hops"),
            count("swaps"),
            run.swapCost(),
            count("circuit_changes"),
            timed ? OptionalLong.of(count("messages")) : OptionalLong.empty(),
            number("entropy_bits"),
            run.deliveryLatency().map(whole -> latency("delivery", clock, whole)),
            run.completionLatency().map(whole -> latency("completion", clock, whole)));
    if (sample.requestsSoFar() != before + sample.requests()) {
      throw refuse(
          "requests_so_far is %s, but the rows add up to %s"
              .formatted(sample.requestsSoFar(), before + sample.requests()));
    }
    requestsByTree.put(tree, sample.requestsSoFar());
    return sample;
  }

  private Latency latency(String name, String clock, Latency ofWholeRun) {
    String unit = "_" + clock + "_s";
    double max = number(name + "_max" + unit);
    // This finds a file that was cut before its last exponent. The margin allows for rounding.
    if (max > 2 * ofWholeRun.maxSeconds()) {
      throw refuse(name + "_max" + unit + " is " + max + ", above the maximum in summary.json");
    }
    return new StoredLatency(
        number(name + "_p50" + unit),
        number(name + "_p99" + unit),
        number(name + "_p999" + unit),
        max,
        Double.NaN);
  }

  private long count(String column) {
    return Long.parseLong(matching(column, COUNT, "a whole number"));
  }

  private double number(String column) {
    return Double.parseDouble(matching(column, NUMBER, "a number"));
  }

  private String matching(String column, Pattern form, String expected) {
    String text = cell(column).strip();
    if (!form.matcher(text).matches()) {
      throw refuse(column + " must be " + expected + " from 0, not " + Names.quote(text));
    }
    return text;
  }

  private String cell(String column) {
    Integer index = columns.get(column);
    if (index == null) {
      throw refuse("the header has no column " + column);
    }
    return cells.get(index);
  }

  private BadInputException refuse(String cause) {
    return new BadInputException(
        file + ":" + Math.max(1, parser.getCurrentLineNumber()) + ": " + cause);
  }

  /** A row of {@code timeseries.csv}. */
  private record StoredSample(
      String tree,
      long requestsSoFar,
      OptionalDouble endSeconds,
      long requests,
      long accessCost,
      long swaps,
      long swapCost,
      long circuitChanges,
      OptionalLong messages,
      double entropy,
      Optional<Latency> deliveryLatency,
      Optional<Latency> completionLatency)
      implements Sample {}
}
