package org.rotortree.bench;

import java.nio.file.Path;
import java.util.List;

/** What cutting flows into packets costs, in time and in memory. */
record FlowBenchmark(Path home, int flows) {
  private static final String TREE = "--depth 10 --protocol pipelined --link opera --algorithm ";
  private static final String STATIC = TREE + "static-oblivious";
  private static final int PACKETS_PER_FLOW = 100;
  private static final int MTU_BYTES = 1436;
  // A run is refused in much less than the first.
  private static final List<Integer> HEAPS_MB = List.of(28, 32, 40, 48, 64, 96, 128, 256, 512);

  String run(int rounds) {
    return packets().run(rounds) + messages().run(rounds) + heaps();
  }

  private Contest packets() {
    String traffic = traffic(flows, PACKETS_PER_FLOW);
    return new Contest("Packets per second")
        .with("`virtual`, `static-oblivious`", () -> rate(STATIC + traffic))
        .with("`virtual`, `lazy-push`", () -> rate(TREE + "lazy-push --swap-cost 8" + traffic))
        .with(
            "`model`, `static-oblivious`",
            () -> rate(STATIC + " --engine model" + traffic(50 * flows, PACKETS_PER_FLOW)));
  }

  /** A plain request has a packet's size, and arrives as often. */
  private Contest messages() {
    String requests =
        " --requests "
            + flows * PACKETS_PER_FLOW
            + " --payload "
            + MTU_BYTES
            + "B --arrival-rate 261k/s";
    return new Contest("Without swaps, ns a message")
        .with("Plain requests", () -> nanosPerMessage(STATIC + requests))
        .with(
            "Flows of 100 packets",
            () -> nanosPerMessage(STATIC + traffic(flows, PACKETS_PER_FLOW)))
        .with(
            "Flows of one packet",
            () -> nanosPerMessage(STATIC + traffic(flows * PACKETS_PER_FLOW, 1)));
  }

  private String heaps() {
    StringBuilder table =
        new StringBuilder("\n| Bytes in the same flows | Smallest heap |\n|--:|--:|\n");
    int count = Math.max(1, flows / 100);
    for (int packets : List.of(10 * PACKETS_PER_FLOW, 100 * PACKETS_PER_FLOW)) {
      String flags = STATIC + traffic(count, packets);
      int heap =
          HEAPS_MB.stream()
              .filter(size -> ProcessResult.ofRun(home, flags, "-Xmx" + size + "m").code() == 0)
              .findFirst()
              .orElseThrow(() -> new IllegalStateException("the flows ran in no heap"));
      table.append("| " + (long) count * packets * MTU_BYTES + " | " + heap + " MB |\n");
    }
    return table.toString();
  }

  private static String traffic(int count, int packetsEach) {
    return " --load 0.3 --flows "
        + count
        + (" --mtu " + MTU_BYTES + "B --payload " + packetsEach * MTU_BYTES + "B");
  }

  private double rate(String flags) {
    return ProcessResult.ofRun(home, flags, "").requestsPerSecond();
  }

  private double nanosPerMessage(String flags) {
    ProcessResult outcome = ProcessResult.ofRun(home, flags, "");
    return 1e9 * outcome.number("wallSeconds") / outcome.number("messages");
  }
}
