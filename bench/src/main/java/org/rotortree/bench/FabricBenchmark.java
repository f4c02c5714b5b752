package org.rotortree.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** What a fabric costs: against another simulator, with a controller, and in memory. */
record FabricBenchmark(Path home, Path data, Optional<Path> rival) {
  private static final String WEB_SEARCH =
      "--racks 130 --hosts 5 --ports 7 --load 0.25 --duration 20ms --flow-sizes";
  private static final String LARGE =
      "--racks 1024 --hosts 16 --ports 16 --load 0.2 --payload 4kB --flows ";

  String run(int rounds) {
    return race().run(rounds) + controllers().run(rounds) + large().run(1);
  }

  private ProcessResult fabric(String flags, String heap, Object... more) {
    return ProcessResult.ofCommand(home, "fabric --json --link opera " + flags, heap, more)
        .succeeded();
  }

  /** The rival takes a flow file and {@code graph=FILE}. */
  private Contest race() {
    Path flows = data.resolve("fabric/expander-10.htsim");
    Path graph = data.resolve("fabric/expander-130x7.txt");
    Contest contest = new Contest("All of `expander-10` in 256 MB, whole command, runs an hour");
    rival.ifPresent(
        program ->
            contest.with(
                "The rival",
                () ->
                    3600
                        / ProcessResult.of(
                                List.of(program.toString(), flows.toString(), "graph=" + graph), "")
                            .succeeded()
                            .seconds()));
    for (String engine : List.of("direct", "virtual")) {
      contest.with(
          "`" + engine + "`",
          () ->
              3600
                  / fabric("--engine " + engine + " --trace", "-Xmx256m", flows, "--graph", graph)
                      .seconds());
    }
    return contest;
  }

  private Contest controllers() {
    Contest contest =
        new Contest("Web search on 130 racks, ns for each link that a data packet is sent on");
    for (String topology :
        List.of("expander", "rotor", "matching", "ego-trees --param fill=true", "adaptive")) {
      contest.with(
          "`" + topology + "`",
          () ->
              nanosAHop(
                  fabric(
                      "--engine direct --topology " + topology + " " + WEB_SEARCH,
                      "",
                      data.resolve("flow-sizes/websearch.csv"))));
    }
    return contest;
  }

  /**
   * A packet also crosses its two hosts' links. One that is trimmed travels on, and is sent again.
   */
  private static double nanosAHop(ProcessResult run) {
    return 1e9
        * run.number("wallSeconds")
        / ((run.number("packets") + run.number("trimmed")) * (run.number("meanHops") + 2));
  }

  private Contest large() {
    Contest contest = new Contest("1,024 racks of 16 hosts, seconds");
    contest.with("30,000 flows in 128 MB", () -> fabric(LARGE + "30k", "-Xmx128m").seconds());
    contest.with("300,000 flows in 128 MB", () -> fabric(LARGE + "300k", "-Xmx128m").seconds());
    for (String topology : List.of("rotor", "adaptive")) {
      contest.with(
          "300,000 flows on `" + topology + "` in 1 GB",
          () -> fabric(LARGE + "300k --topology " + topology, "-Xmx1g").seconds());
    }
    return contest;
  }
}
