package org.rotortree.bench;

import java.nio.file.Path;

/** The exhaustive check of the pipelined protocol, against SPIN's search of a model of it. */
record CheckerBenchmark(Path home, int requests) {

  String run(int rounds) {
    return new Contest("Exhaustive check of " + requests + " requests, seconds")
        .with("SPIN, depth 2, its search alone", this::spinSeconds)
        .with("Depth 2 in 256 MB, the whole process", () -> checkSeconds(2, "-Xmx256m"))
        .with("Depth 3 in 2 GB, the whole process", () -> checkSeconds(3, "-Xmx2g"))
        .run(rounds);
  }

  private double spinSeconds() {
    ProcessResult outcome = ProcessResult.ofBaseline(home, "spin", 2, requests);
    if (outcome.code() != 0) {
      throw new IllegalStateException("SPIN did not finish its search; it needs spin and gcc");
    }
    return outcome.number("seconds");
  }

  private double checkSeconds(int depth, String heap) {
    String command =
        "check --json --protocol pipelined --mode exhaustive --depth %s --requests %s"
            .formatted(depth, requests);
    ProcessResult outcome = ProcessResult.ofCommand(home, command, heap);
    if (outcome.number("sequencesCovered") < outcome.number("sequences")) {
      throw new IllegalStateException("the check of depth " + depth + " was cut short");
    }
    return outcome.seconds();
  }
}
