package org.rotortree.metrics.internal.fabric;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.rotortree.internal.Picos;
import org.rotortree.metrics.internal.format.Digits;
import org.rotortree.metrics.internal.format.Fields;
import org.rotortree.metrics.internal.format.Page;

/**
 * The part of a report that shows a controller's circuits beside the demand, with a slider for
 * time.
 */
final class CircuitPicture {
  private static final int SHADES = 9;
  private static final double DECADES = 4;

  private CircuitPicture() {}

  static void addTo(Page report, FabricOutcome outcome) {
    List<FabricRun> shown =
        outcome.runs().stream().filter(run -> run.counts().frames().size() > 1).toList();
    if (!shown.isEmpty()) {
      report
          .heading("Circuits and demand")
          .text(
              "A row is a sending rack, and a column a receiving one. The demand is all that waited at some time in the step, and the circuits are those lit at its end.");
      shown.forEach(run -> report.add("circuits", of(run).with("title", outcome.name(run))));
    }
  }

  private static Fields of(FabricRun run) {
    List<CircuitFrame> frames = run.counts().frames();
    long mostBytes =
        IntStream.range(1, frames.size())
            .mapToObj(i -> demand(frames.get(i - 1), frames.get(i)))
            .flatMapToLong(Arrays::stream)
            .max()
            .orElse(0);
    int mostCircuits =
        frames.stream().flatMapToInt(frame -> Arrays.stream(frame.circuits())).max().orElse(0);
    return new Fields()
        .with("racks", run.facts().racks())
        .with("racksAGroup", CircuitFrame.racksAGroup(run.facts().racks()))
        .with("mostBytes", Digits.scaled((double) mostBytes, "B"))
        .with("leastBytes", Digits.scaled((double) mostBytes / Math.pow(10, DECADES), "B"))
        .with("mostCircuits", mostCircuits)
        .with(
            "frames",
            IntStream.range(1, frames.size())
                .mapToObj(i -> step(frames.get(i - 1), frames.get(i), mostBytes, mostCircuits))
                .toList());
  }

  private static Fields step(
      CircuitFrame start, CircuitFrame end, long mostBytes, int mostCircuits) {
    LongToDoubleFunction ofBytes =
        bytes ->
            bytes == 0 ? 0 : Math.max(1e-9, 1 + Math.log10((double) bytes / mostBytes) / DECADES);
    IntToDoubleFunction ofCircuits = count -> count / (double) Math.max(1, mostCircuits);
    return new Fields()
        .with("time", time(start) + " to " + time(end))
        .with("demand", shades(Arrays.stream(demand(start, end)).mapToDouble(ofBytes)))
        .with("circuits", shades(Arrays.stream(end.circuits()).mapToDouble(ofCircuits)));
  }

  private static String time(CircuitFrame frame) {
    return Picos.readable(Picos.toSeconds(frame.picos()));
  }

  private static long[] demand(CircuitFrame start, CircuitFrame end) {
    long[] bytes = new long[end.offeredBytes().length];
    Arrays.setAll(
        bytes,
        cell -> start.waitingBytes()[cell] + end.offeredBytes()[cell] - start.offeredBytes()[cell]);
    return bytes;
  }

  /** A digit for each cell, which is 0 only for nothing. */
  private static String shades(DoubleStream shares) {
    return shares
        .mapToObj(share -> Integer.toString((int) Math.ceil(SHADES * share)))
        .collect(Collectors.joining());
  }
}
