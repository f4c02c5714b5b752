package org.rotortree.metrics.internal.fabric;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rotortree.internal.Names;
import org.rotortree.internal.Picos;
import org.rotortree.metrics.internal.format.Digits;
import org.rotortree.metrics.internal.format.Fields;
import org.rotortree.metrics.internal.format.Page;

/** The part of a report that lays the circuits over the demand. {@code circuits.js} draws it. */
final class CircuitPicture {
  private static final int SHADES = 9;

  // The most bytes of each shade. They are quantiles of all runs' cells, so each shade is as
  // common.
  private final long[] limits;

  private CircuitPicture(List<FabricRun> runs) {
    long[] bytes =
        runs.stream()
            .map(run -> run.counts().frames())
            .flatMap(
                frames ->
                    IntStream.range(1, frames.size())
                        .mapToObj(i -> demand(frames.get(i - 1), frames.get(i))))
            .flatMapToLong(Arrays::stream)
            .filter(cell -> cell > 0)
            .sorted()
            .toArray();
    limits =
        IntStream.rangeClosed(1, bytes.length == 0 ? 0 : SHADES)
            .mapToLong(shade -> bytes[(int) ((bytes.length - 1L) * shade / SHADES)])
            .distinct()
            .toArray();
  }

  static void addTo(Page report, FabricOutcome outcome) {
    List<FabricRun> shown =
        outcome.runs().stream().filter(run -> run.counts().frames().size() > 1).toList();
    if (shown.isEmpty()) {
      return;
    }
    CircuitPicture picture = new CircuitPicture(shown);
    FabricFacts facts = shown.get(0).facts();
    report
        .heading("Circuits and demand")
        .text(
            "A row is a sending rack, and a column a receiving one. A cell's shade is its demand: the bytes that waited at some"
                + " time in the step. A blue frame is a circuit that was lit at the step's end. Point at a cell for its names.")
        .add(
            "circuits",
            new Fields()
                .with(
                    "racks",
                    IntStream.range(0, facts.racks())
                        .mapToObj(rack -> Names.printable(facts.names().ofSwitch(rack)))
                        .toList())
                .with("racksAGroup", CircuitFrame.racksAGroup(facts.racks()))
                .with(
                    "limits",
                    Arrays.stream(picture.limits)
                        .mapToObj(bytes -> Digits.scaled((double) bytes, "B"))
                        .toList())
                .with(
                    "runs",
                    shown.stream()
                        .map(run -> picture.of(run).with("name", outcome.name(run)))
                        .toList()));
  }

  private Fields of(FabricRun run) {
    List<CircuitFrame> frames = run.counts().frames();
    boolean grouped = CircuitFrame.racksAGroup(run.facts().racks()) > 1;
    return new Fields()
        .with(
            "frames",
            IntStream.range(1, frames.size())
                .mapToObj(i -> step(frames.get(i - 1), frames.get(i), grouped))
                .toList());
  }

  /** The demand and the circuits have a digit for each cell, which is 0 only for nothing. */
  private Fields step(CircuitFrame start, CircuitFrame end, boolean grouped) {
    long[] demand = demand(start, end);
    // A cell of several racks does not tell which pairs have circuits, but the waiting flows do.
    long all = Arrays.stream(grouped ? end.waitingBytes() : demand).sum();
    long direct =
        grouped
            ? end.directBytes()
            : IntStream.range(0, demand.length)
                .filter(cell -> end.circuits()[cell] > 0)
                .mapToLong(cell -> demand[cell])
                .sum();
    return new Fields()
        .with("time", time(start) + " to " + time(end))
        .with("until", Picos.toSeconds(end.picos()))
        .with("direct", all == 0 ? null : Digits.percent((double) direct / (double) all))
        .with("demand", digits(Arrays.stream(demand).mapToInt(this::shade)))
        .with("circuits", digits(Arrays.stream(end.circuits())));
  }

  private int shade(long bytes) {
    return bytes == 0 ? 0 : 1 + (int) Arrays.stream(limits).filter(limit -> limit < bytes).count();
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

  private static String digits(IntStream cells) {
    return cells
        .mapToObj(cell -> Integer.toString(Math.min(9, cell)))
        .collect(Collectors.joining());
  }
}
