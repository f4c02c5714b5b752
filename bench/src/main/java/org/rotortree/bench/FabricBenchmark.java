package org.rotortree.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/** What a fabric costs: against another simulator, with a controller, and in memory. */
record FabricBenchmark(Path home, Path data, Optional<Path> rival) {
  private static final String WEB_SEARCH =
      "--racks 130 --hosts 5 --ports 7 --load 0.25 --duration 5ms --flow-sizes";
  private static final String LARGE =
      "--racks 1024 --hosts 16 --ports 16 --load 0.2 --payload 4kB --flows ";

  String run(int rounds) {
    return race().run(rounds) + variants().run(rounds) + fastSlots().run(rounds) + large().run(1);
  }

  private ProcessResult fabric(String flags, String heap, Object... more) {
    return ProcessResult.ofCommand(
            home,
            "fabric --json " + (flags.contains("--link") ? "" : "--link opera ") + flags,
            heap,
            more)
        .succeeded();
  }

  /** The rival takes a file of flows in htsim's form, and the sizes as in {@code racks=512}. */
  private Contest race() {
    Path flows = uniformFlows();
    Contest contest = new Contest("10,000 flows on 512 racks, whole command, runs an hour");
    rival.ifPresent(
        program ->
            contest.with(
                "The rival",
                () ->
                    3600
                        / ProcessResult.of(
                                List.of(
                                    program.toString(),
                                    flows.toString(),
                                    "racks=512",
                                    "hosts=8",
                                    "ports=8"),
                                "")
                            .succeeded()
                            .seconds()));
    for (String engine : List.of("direct", "virtual")) {
      for (int partitions = 1; partitions <= 2; partitions++) {
        String flags =
            "--racks 512 --hosts 8 --ports 8 --engine "
                + engine
                + " --partitions "
                + partitions
                + " --trace";
        contest.with(
            "`" + engine + "` in " + partitions,
            () -> 3600 / fabric(flags, "-Xmx2g", flows).seconds());
      }
      contest.comparing("`" + engine + "` in 2", "`" + engine + "` in 1");
    }
    return contest;
  }

  /** Flows of 200 kB between 4,096 hosts of 10 Gb/s, at a load of 0.2. */
  private Path uniformFlows() {
    SplittableRandom random = new SplittableRandom(1);
    StringBuilder text = new StringBuilder();
    double nanos = 0;
    for (int flow = 0; flow < 10_000; flow++) {
      nanos += random.nextExponential() * 8 * 200_000 / (0.2 * 4096 * 10);
      int source = random.nextInt(4096);
      int destination = (source / 8 * 8 + 8 + random.nextInt(4088)) % 4096;
      text.append(source)
          .append(' ')
          .append(destination)
          .append(" 200000 ")
          .append((long) nanos)
          .append('\n');
    }
    try {
      return Files.writeString(
          Files.createDirectories(home.resolve("target")).resolve("uniform.htsim"), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Contest fastSlots() {
    Contest contest =
        new Contest(
            "128 racks with slots of 100 ns, ns for each link that a data packet is sent on");
    for (String topology : List.of("expander", "round-robin --param slot=100ns")) {
      contest.with(
          "`" + topology + "`",
          () ->
              nanosAHop(
                  fabric(
                      "--link sirius --mtu 500 --racks 128 --load 0.3 --payload 100kB --flows 4000 --engine direct --partitions 1 --topology "
                          + topology,
                      "")));
    }
    return contest;
  }

  private Contest variants() {
    Contest contest =
        new Contest("Web search on 130 racks, ns for each link that a data packet is sent on");
    for (String topology :
        List.of(
            "expander",
            "rotor",
            "adaptive",
            "adaptive --route-delay 100us",
            "expander --transport dctcp",
            "expander --transport pfabric")) {
      contest.with(
          "`" + topology + "`",
          () ->
              nanosAHop(
                  fabric(
                      "--engine direct --partitions 1 --topology " + topology + " " + WEB_SEARCH,
                      "",
                      data.resolve("flow-sizes/websearch.csv"))));
    }
    return contest;
  }

  /** A packet also crosses its two hosts' links. One that is sent again counts again. */
  private static double nanosAHop(ProcessResult run) {
    return 1e9
        * run.number("wallSeconds")
        / ((run.number("packets") + run.number("resent")) * (run.number("meanHops") + 2));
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
