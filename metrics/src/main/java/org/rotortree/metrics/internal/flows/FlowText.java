package org.rotortree.metrics.internal.flows;

import static org.rotortree.metrics.internal.format.TextTable.counted;
import static org.rotortree.metrics.internal.format.TextTable.whole;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.rotortree.internal.Picos;
import org.rotortree.metrics.Latency;
import org.rotortree.metrics.internal.format.Digits;
import org.rotortree.metrics.internal.format.TextTable;

/** One run's flows as people read them. */
public final class FlowText {
  private FlowText() {}

  public static String of(FlowSeries run) {
    FlowStatistics flows = run.statistics();
    return counts(run) + (flows.finished() == 0 ? "" : "\n" + bySize(flows)) + "\n" + totals(flows);
  }

  /** Which flows the figures cover, a sentence a line. */
  public static String counts(FlowSeries run) {
    FlowStatistics flows = run.statistics();
    Long mtu = run.mtuBytes();
    return counted(flows.finished(), "flow")
        + " finished, with "
        + Digits.scaled((double) flows.bytes(), "B")
        + (mtu == null ? ", each sent whole" : " in packets of up to " + whole(mtu) + " B")
        + "\n"
        + (flows.warmUp() == 0
            ? ""
            : "The flow figures leave out " + counted(flows.warmUp(), "flow") + " of the warm-up\n")
        + (flows.unfinished() == 0
            ? ""
            : "UNFINISHED: the flow figures leave out "
                + counted(flows.unfinished(), "flow")
                + " that did not finish\n")
        + (flows.finished() == 0 || flows.all().timed()
            ? ""
            : "Completion times need the virtual engine\n");
  }

  public static TextTable bySize(FlowStatistics flows) {
    List<String> header = new ArrayList<>(List.of("flow size", "flows"));
    if (flows.all().timed()) {
      header.addAll(List.of("direct p50", "completion p50", "p99", "slowdown p50", "p99"));
    }
    TextTable table = new TextTable().row(header);
    flows.bySize().forEach(one -> table.row(row(sizes(one), one)));
    return table.row(row("all", flows.all()));
  }

  private static List<String> row(String name, FlowClass flows) {
    List<String> row = new ArrayList<>(List.of(name, whole(flows.flows())));
    if (flows.timed()) {
      row.add(time(flows.direct(), 50));
      row.addAll(times(flows));
      row.addAll(slowdowns(flows));
    }
    return row;
  }

  /** The median and the 99th percentile. */
  static List<String> times(FlowClass flows) {
    return flows.timed()
        ? List.of(time(flows.completion(), 50), time(flows.completion(), 99))
        : List.of("-", "-");
  }

  /** The median and the 99th percentile. */
  static List<String> slowdowns(FlowClass flows) {
    return flows.timed()
        ? List.of(Digits.of(flows.slowdown(50)), Digits.of(flows.slowdown(99)))
        : List.of("-", "-");
  }

  private static String time(Latency times, double percent) {
    return Picos.readable(times.percentileSeconds(percent));
  }

  static String sizes(FlowClass flows) {
    return (flows.leastBytes() == 0 ? "up" : limit(flows.leastBytes() - 1))
        + " to "
        + limit(flows.mostBytes());
  }

  /** The limit of a size class, such as "10 kB". */
  public static String limit(long bytes) {
    return Digits.scaled((double) bytes, "B").replaceFirst("\\.0+ ", " ");
  }

  static String goodput(FlowStatistics flows) {
    OptionalDouble goodput = flows.goodput();
    return goodput.isEmpty() ? "-" : Digits.scaled(goodput.getAsDouble(), "b/s");
  }

  /** Goodput and tax, a line each where it was measured. */
  private static String totals(FlowStatistics flows) {
    StringBuilder text = new StringBuilder();
    if (flows.goodput().isPresent()) {
      text.append("goodput        ").append(goodput(flows)).append('\n');
    }
    flows
        .bandwidthTax()
        .ifPresent(
            tax ->
                text.append("bandwidth tax  ")
                    .append(Digits.of(tax))
                    .append(" extra links per byte\n"));
    return text.toString();
  }
}
