package org.rotortree.bench;

import static java.util.Objects.requireNonNull;
import static org.rotortree.bench.ProcessResult.ofCommand;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Times the command as users start it, each run in a process of its own. */
public final class EndToEndBenchmark {
  private static final String PIPELINED = " --protocol pipelined --window 64";

  private static final String NEEDS_DATA =
      "\nA part on real inputs was left out, as it needs --data FOLDER.\n";

  private final Path home;
  private final int rounds;

  // Another checkout to race against, and a folder of inputs that are not part of the project.
  private final Optional<Path> earlier;
  private final Optional<Path> data;

  private EndToEndBenchmark(Path home, int rounds, Optional<Path> earlier, Optional<Path> data) {
    this.earlier = earlier;
    this.data = data;
    this.home = home;
    this.rounds = rounds;
  }

  /** The arguments are the checkout's folder, then those of {@code bench/run}. */
  public static void main(String[] args) {
    List<String> asked = new ArrayList<>(List.of(args));
    Path home = Path.of(asked.remove(0));
    Map<String, String> options = new HashMap<>();
    while (asked.size() > 1
        && (asked.get(0) + " " + asked.get(1))
            .matches("--rounds [1-9]\\d?|--(against|data|rival) .+")) {
      options.put(asked.remove(0), asked.remove(0));
    }
    int rounds = Integer.parseInt(options.getOrDefault("--rounds", "3"));
    Function<String, Optional<Path>> folder =
        name -> Optional.ofNullable(options.get(name)).map(Path::of).map(Path::toAbsolutePath);
    Map<String, Supplier<String>> parts =
        new EndToEndBenchmark(home, rounds, folder.apply("--against"), folder.apply("--data"))
            .parts();
    parts.put(
        "fabric",
        () ->
            folder
                .apply("--data")
                .map(data -> new FabricBenchmark(home, data, folder.apply("--rival")).run(rounds))
                .orElse(NEEDS_DATA));
    if (!parts.keySet().containsAll(asked)) {
      System.err.println(
          "usage: bench/run [--rounds N] [--against CHECKOUT] [--data FOLDER] [--rival PROGRAM] ["
              + String.join("|", parts.keySet())
              + "]...");
      System.exit(2);
    }
    System.out.println(
        "JDK %s, %s cores, %s rounds"
            .formatted(Runtime.version(), Runtime.getRuntime().availableProcessors(), rounds));
    try {
      (asked.isEmpty() ? parts.keySet() : asked)
          .forEach(part -> System.out.print(requireNonNull(parts.get(part)).get()));
    } catch (IllegalStateException e) {
      System.err.println("bench: " + e.getMessage());
      System.exit(1);
    }
  }

  private Map<String, Supplier<String>> parts() {
    Map<String, Supplier<String>> parts = new LinkedHashMap<>();
    parts.put("engines", this::engines);
    parts.put("sweep", this::sweep);
    parts.put("memory", this::memory);
    parts.put("scaling", this::scaling);
    parts.put("flows", () -> new FlowBenchmark(home, 10_000).run(rounds));
    parts.put("checker", () -> new CheckerBenchmark(home, 3).run(rounds));
    parts.put("start", this::start);
    parts.put("cluster", this::cluster);
    parts.put("opera", () -> data.map(this::opera).orElse(NEEDS_DATA));
    parts.put("paper", () -> data.map(this::paper).orElse(NEEDS_DATA));
    return parts;
  }

  private String engines() {
    String workload = "--depth 15 --requests 1000000";
    Contest contest =
        new Contest("Requests per second").with("ns-3", () -> baseline("ns3", 40_000));
    contest.comparing("`direct`, `serial`", "`virtual`, `serial`");
    Map<String, String> released = new LinkedHashMap<>();
    released.put("`direct`, `serial`", workload + " --engine direct");
    released.put("`direct`, `pipelined`", workload + PIPELINED + " --engine direct");
    released.put("`virtual`, `serial`", workload);
    released.put("`virtual`, `pipelined`", workload + PIPELINED);
    released.put("`live`, `pipelined`", workload + PIPELINED + " --engine live");
    released.put("`model`", "--depth 15 --requests 50000000 --engine model");
    released.forEach(
        (name, flags) ->
            enter(contest, name, ProcessResult::requestsPerSecond, "run --json " + flags));
    return contest.with("SimGrid", () -> baseline("simgrid", 10_000)).run(rounds);
  }

  /** Enters a command, and then the same in the earlier checkout if there is one. */
  private void enter(
      Contest contest,
      String name,
      ToDoubleFunction<ProcessResult> figure,
      String line,
      Object... more) {
    Function<Path, DoubleSupplier> in =
        checkout -> () -> figure.applyAsDouble(ofCommand(checkout, line, "", more).succeeded());
    contest.with(name, in.apply(home));
    String peer = "earlier " + name;
    earlier.ifPresent(other -> contest.with(peer, in.apply(other)).comparing(name, peer));
  }

  private String opera(Path folder) {
    String flags =
        "run --json --engine direct --arrivals trace --mtu 1436B --link opera --algorithm lazy-push --swap-cost 8"
            + PIPELINED;
    Path trace = folder.resolve("traces/opera-flows.htsim");
    ToDoubleFunction<String> seconds =
        more -> ofCommand(home, flags + more + " --trace", "-Xmx1g", trace).succeeded().seconds();
    return new Contest("All of Opera's flows in a 1 GB heap, seconds")
        .with("One JVM", () -> seconds.applyAsDouble(""))
        .with("Two workers", () -> seconds.applyAsDouble(" --workers 2"))
        .run(rounds);
  }

  private String paper(Path folder) {
    Contest contest = new Contest("Whole command, seconds");
    enter(
        contest,
        "`rotortree paper --corpus`",
        ProcessResult::seconds,
        "paper --overwrite --corpus",
        folder.resolve("corpus"),
        "--out",
        home.resolve("bench/target/paper"));
    return contest.run(rounds);
  }

  private String sweep() {
    return new Contest("Sweep, seconds")
        .with("Two cores", () -> sweepSeconds("0,1", 2))
        .with("One core", () -> sweepSeconds("0", 1))
        .with("Two cores, `--threads 1`", () -> sweepSeconds("0,1", 1))
        .run(rounds);
  }

  private String memory() {
    StringBuilder table =
        new StringBuilder("\n| Depth 20, 200,000 requests | Outcome |\n|---|---|\n");
    for (String heap : List.of("-Xmx2g", "-Xmx1g")) {
      table.append(outcome(heap, run("--depth 20 --requests 200000", heap)));
    }
    return table.toString();
  }

  private String scaling() {
    return new Contest("Depth 15 in a 192 MB heap, seconds")
        .with("100,000 requests", () -> wall("--depth 15 --requests 100000", "-Xmx192m"))
        .with("1,000,000 requests", () -> wall("--depth 15 --requests 1000000", "-Xmx192m"))
        .run(rounds);
  }

  private String start() {
    Contest contest = new Contest("Whole command, seconds");
    Stream.of("run --requests 10", "run")
        .forEach(line -> enter(contest, "`rotortree " + line + "`", ProcessResult::seconds, line));
    return contest.run(3 * rounds);
  }

  private String cluster() {
    String workload = "--depth 12 --requests 20000" + PIPELINED + " --engine ";
    return new Contest("One tree, seconds")
            .with("`live`", () -> wall(workload + "live", ""))
            .with("`cluster`, 1 worker", () -> wall(workload + "cluster --workers 1", ""))
            .with("`cluster`, 3 workers", () -> wall(workload + "cluster --workers 3", ""))
            .run(rounds)
        + beyondOneHeap();
  }

  private String beyondOneHeap() {
    StringBuilder table =
        new StringBuilder("\n| Depth 20, 30,000 requests, 256 MB a JVM | Outcome |\n|---|---|\n");
    for (String engine : List.of("live", "cluster --workers 3")) {
      String flags = "--depth 20 --requests 30000" + PIPELINED + " --engine " + engine;
      table.append(outcome(engine, run(flags, "-Xmx256m")));
    }
    return table.toString();
  }

  private static String outcome(String name, ProcessResult ended) {
    String how =
        ended.code() == 0
            ? "finishes in " + Math.round(ended.seconds()) + " s"
            : "exit code " + ended.code();
    return "| `" + name + "` | " + how + " |\n";
  }

  private double baseline(String simulator, int requests) {
    ProcessResult outcome = ProcessResult.ofBaseline(home, simulator, 15, requests);
    if (outcome.code() != 0) {
      throw new IllegalStateException(
          "the baselines need g++, and Debian's libns3-dev, libsimgrid-dev and libboost-dev or their like");
    }
    return outcome.number("requests_per_second");
  }

  private double sweepSeconds(String cores, int threads) {
    return ProcessResult.of(
            List.of(
                "taskset",
                "-c",
                cores,
                home.resolve("rotortree").toString(),
                "sweep",
                home.resolve("bench/sweep.conf").toString(),
                "--threads=" + threads,
                "--overwrite",
                "--out=" + home.resolve("bench/target/sweep")),
            "")
        .succeeded()
        .seconds();
  }

  private ProcessResult run(String flags, String javaOptions) {
    return ProcessResult.ofRun(home, flags, javaOptions);
  }

  private double wall(String flags, String javaOptions) {
    return run(flags, javaOptions).number("wallSeconds");
  }
}
