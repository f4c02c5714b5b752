package org.rotortree.metrics.internal.fabric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rotortree.internal.Names;
import org.rotortree.internal.Picos;
import org.rotortree.metrics.internal.flows.FlowRecord;
import org.rotortree.metrics.internal.flows.PacketCounts;
import org.rotortree.metrics.internal.format.Columns;
import org.rotortree.metrics.internal.format.Digits;
import org.rotortree.metrics.internal.format.Fields;
import org.rotortree.metrics.internal.format.Page;
import org.rotortree.metrics.internal.format.TextTable;

/**
 * The part of a report that leads from a slow flow to a link and a time. {@code slow-flows.js}
 * draws it.
 */
final class SlowFlowsPart {
  private final FabricRun run;

  private SlowFlowsPart(FabricRun run) {
    this.run = run;
  }

  static void addTo(Page report, FabricOutcome outcome) {
    report
        .heading("Slow flows and their links")
        .text(
            "These flows have the highest slowdown. Click a link to see its use and its queue over time, with the flow's"
                + " lifetime shaded. If a flow's packets neither waited long nor were lost, it spent its time at its sender:"
                + " behind other flows, held for a circuit, or slowed by its transport.")
        .add(
            "slowFlows",
            new Fields()
                .with(
                    "runs",
                    outcome.runs().stream()
                        .map(run -> new SlowFlowsPart(run).fields().with("name", outcome.name(run)))
                        .toList()));
  }

  private Fields fields() {
    FabricCounts.Trouble trouble = run.counts().trouble();
    List<LinkUse> worst = LinkUse.worst(run.counts().links());
    return new Fields()
        .with("flowRows", flowTable(trouble.slowest()).rows())
        .with("flows", trouble.slowest().stream().map(this::flow).toList())
        .with("linkRows", linkTable(worst).rows())
        .with("links", trouble.histories().stream().map(this::history).toList());
  }

  private TextTable flowTable(List<SlowFlow> slowest) {
    return new Columns<>(slowest)
        .with("flow", slow -> String.valueOf(slow.flow().number()))
        .with("sent on", slow -> name(slow.uplink(run.facts().hosts())))
        .with("to host", slow -> shown(slow.destination()))
        .with("size", slow -> bytes(slow.flow().bytes()))
        .with("started", slow -> time(slow.flow().arrivalPicos()))
        .with("took", slow -> time(slow.flow().completionPicos()))
        .with("slowdown", slow -> Digits.of(slow.flow().slowdown()))
        .with("link with most waiting", slow -> cell(slow.waited(), spot -> name(spot.link())))
        .with("longest wait there", slow -> cell(slow.waited(), spot -> time(spot.amount())))
        .with("trimmed or dropped", slow -> TextTable.whole(lostPackets(slow.flow())))
        .with("link with most losses", slow -> cell(slow.lost(), spot -> name(spot.link())))
        .table();
  }

  private static long lostPackets(FlowRecord flow) {
    PacketCounts counts = Objects.requireNonNullElse(flow.counts(), PacketCounts.NONE);
    return counts.trimmed() + counts.dropped();
  }

  private static String cell(@Nullable Hotspot spot, Function<Hotspot, String> words) {
    return spot == null ? "-" : words.apply(spot);
  }

  /** Its lifetime, its links from the most telling on, and the moments to mark on them. */
  private Fields flow(SlowFlow slow) {
    FlowRecord flow = slow.flow();
    List<Fields> moments = new ArrayList<>();
    if (slow.lost() != null) {
      moments.add(moment(slow.lost(), "a packet is lost here"));
    }
    if (slow.waited() != null) {
      moments.add(moment(slow.waited(), "the packet that waited longest here arrives"));
    }
    return new Fields()
        .with("number", flow.number())
        .with("from", micros(flow.arrivalPicos()))
        .with("until", micros(flow.arrivalPicos() + flow.completionPicos()))
        .with("links", slow.links(run.facts().hosts()).mapToObj(this::name).toList())
        .with("moments", moments);
  }

  private Fields moment(Hotspot spot, String text) {
    return new Fields()
        .with("link", name(spot.link()))
        .with("time", micros(spot.picos()))
        .with("text", text);
  }

  private TextTable linkTable(List<LinkUse> links) {
    return new Columns<>(links)
        .with("links with most losses or bytes (all are in links.csv)", link -> name(link.key()))
        .with("sent", link -> bytes(link.wireBytes()))
        .with("lit for", link -> Picos.readable(link.litPicos() / Picos.PER_SECOND))
        .with("use while lit", link -> Digits.percent(link.use()))
        .with("longest queue", link -> bytes(link.longestQueueBytes()))
        .with("trimmed", link -> TextTable.whole(link.trimmed()))
        .with("dropped", link -> TextTable.whole(link.dropped()))
        .table();
  }

  /**
   * A step is its start and end in microseconds, its use in percent, and its queue in kilobytes.
   */
  private Fields history(LinkHistory history) {
    return new Fields()
        .with("name", name(history.link()))
        .with(
            "steps",
            history.steps().stream()
                .map(
                    step ->
                        Arrays.asList(
                            micros(step.fromPicos()),
                            micros(step.untilPicos()),
                            rounded(100 * step.use()),
                            rounded(step.peakBytes() / 1000)))
                .toList());
  }

  private static @Nullable Double rounded(double value) {
    return Double.isNaN(value) ? null : Math.rint(100 * value) / 100;
  }

  private String name(long key) {
    if (key == 0) {
      return "no link";
    }
    LinkUse link = LinkUse.of(key, 0, 0, 0);
    FabricNames names = run.facts().names();
    return (link.kind() == LinkUse.Kind.HOST_TO_RACK ? "host " : kind(link.from()))
        + shown(names.from(link))
        + " to "
        + (link.kind() == LinkUse.Kind.RACK_TO_HOST ? "host " : kind(link.to()))
        + shown(names.to(link));
  }

  private static String shown(String label) {
    return Page.shortened(Names.printable(label), 100);
  }

  private String kind(int number) {
    return number < run.facts().racks() ? "rack " : "switch ";
  }

  private static double micros(long picos) {
    return (double) picos / 1e6;
  }

  private static String time(long picos) {
    return Picos.readable(Picos.toSeconds(picos));
  }

  private static String bytes(long bytes) {
    return Digits.scaled((double) bytes, "B");
  }
}
