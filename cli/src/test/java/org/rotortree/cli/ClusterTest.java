package org.rotortree.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rotortree.internal.Resources;

/** Real JVMs, on loopback. */
class ClusterTest {
  static final String ADDRESS = "127\\.0\\.0\\.1:\\d+(?=\\s)";

  @TempDir Path folder;

  static List<JsonNode> counts(Cli run) {
    return Stream.of(
            "requests", "accessCost", "swaps", "circuitChanges", "messages", "placement", "rotors")
        .map(run.json()::path)
        .toList();
  }

  @Test
  void oneTreeAcrossThreeWorkersEndsAsInOneJvm() throws Exception {
    String run =
        "run --protocol pipelined --depth 8 --requests 3000 --json --final-state --engine ";
    Cli spread = Jvm.run(folder, run + "cluster --workers 3");
    assertThat(counts(spread)).isEqualTo(counts(Cli.of(run + "virtual")));
    assertThat(spread.json().get("placement"))
        .isEqualTo(Cli.of(run + "model").json().get("placement"));
    // The subtrees of level 6 are dealt out in turn, and every fourth stays with the job.
    Path log = folder.resolve("messages.jsonl");
    Cli.of(run + "virtual --message-log {}", log).succeeded();
    assertThat(spread.json().get("crossingMessages").asLong())
        .isEqualTo(
            Files.readAllLines(log).stream()
                .map(Cli::parse)
                .mapToInt(
                    message -> Math.max(message.get("from").asInt(), message.get("to").asInt()))
                .filter(link -> link >= 64 && link < 128 && link % 4 != 3)
                .count());
    assertThat(spread.err()).doesNotContain("lost");
  }

  @Test
  void everyAlgorithmRunsAcrossJvms() throws Exception {
    String compare = "compare --depth 3 --requests 100 --json --final-state --engine ";
    Function<Cli, List<List<JsonNode>>> all =
        compared ->
            compared
                .json()
                .get("results")
                .valueStream()
                .map(result -> counts(new Cli(0, result.toString(), "")))
                .toList();
    assertThat(all.apply(Jvm.run(folder, compare + "cluster --workers 2")))
        .isEqualTo(all.apply(Cli.of(compare + "virtual")));
  }

  @Test
  void theTreesOfATraceGiveOneMachinesResult() throws Exception {
    Random random = new Random(6);
    Path trace =
        Cli.write(
            folder.resolve("t.csv"),
            "src,dst,time_us,bytes\n"
                + IntStream.range(0, 90_000)
                    .mapToObj(
                        i ->
                            "s"
                                + (i % 9 == 0 ? random.nextInt(7) : 0)
                                + ","
                                + random.nextInt(9)
                                + ","
                                + 3 * i
                                + ","
                                + i % 999
                                + "\n")
                    .collect(Collectors.joining()));
    String run = "run --trace {} --arrivals trace --algorithm static-opt --loss 0.01 --json";
    assertThat(Jvm.run(folder, run + " --workers 2", trace).repeatable())
        .isEqualTo(Cli.of(run, trace).repeatable());
  }

  @Test
  void aSweepSurvivesAKilledWorkerTakesALateOneAndRefusesAnotherVersion() throws Exception {
    Path sweep =
        Cli.write(
            folder.resolve("s.conf"),
            "depth = 6\nrequests = 4000\nrepetitions = 10\nalgorithm = [rotor-push, random-push]");
    Path journal = folder.resolve("spread/journal.jsonl");
    Cli.write(folder.resolve("old/org/rotortree/version.txt"), "0.0.1");
    try (Jvm job = Jvm.start(folder, "sweep {} --out spread --listen 127.0.0.1:0", sweep)) {
      String address = job.awaitNote(ADDRESS);
      Jvm.run(folder.resolve("old"), "worker --join {}", address).refuses("it has version 0.0.1");
      long killed;
      try (Jvm first = Jvm.start(folder, "worker --threads 1 --join {}", address)) {
        Jvm.await(() -> Files.readAllLines(journal).size() > 2);
        killed = first.process().pid();
      }
      try (Jvm late = Jvm.start(folder, "worker --join {}", address)) {
        assertThat(job.outcome().succeeded().err())
            .contains("(pid " + killed + ") was lost", "has version '0.0.1-wire");
        late.outcome().succeeded();
      }
    }
    Cli.of("sweep {} --out {}", sweep, folder.resolve("local")).succeeded();
    assertThat(folder.resolve("spread/runs.csv"))
        .hasSameTextualContentAs(folder.resolve("local/runs.csv"));
    assertThat(Files.readAllLines(journal)).hasSize(21);
  }

  @Test
  void aWorkerKilledUnderOneTreeEndsTheRunByName() throws Exception {
    try (Jvm run =
        Jvm.start(
            folder,
            "run --engine cluster --workers 2 --protocol pipelined --requests 100000000 --json")) {
      run.awaitProgress();
      List<ProcessHandle> workers = run.process().children().toList();
      workers.get(0).destroyForcibly();
      Cli ended = run.outcome();
      assertThat(ended.code()).isOne();
      assertThat(ended.err())
          .containsPattern(
              "the run failed: worker 127.0.0.1:\\d+ \\(pid "
                  + workers.get(0).pid()
                  + "\\) was lost");
      assertThat(Cli.parse(ended.out()).get("requests").asLong()).isPositive();
      assertThat(workers).noneMatch(ProcessHandle::isAlive);
    }
  }

  private static void signal(String name, Jvm jvm) throws Exception {
    String kill = "kill -" + name + " " + jvm.process().pid();
    assertThat(new ProcessBuilder("sh", "-c", kill).start().waitFor()).isZero();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aStoppedWorkerTakesNoOtherWithIt() throws Exception {
    // A worker that wakes reports everyone as unreachable. This one does so after a pause that is
    // too short for the others to give it up.
    Path hasty = folder.resolve("hasty");
    Cli.write(
        hasty.resolve("org/rotortree/cluster.conf"),
        Resources.text("/org/rotortree/cluster.conf")
            + "pekko.cluster.failure-detector.acceptable-heartbeat-pause = 1s");
    try (Jvm job =
        Jvm.start(
            folder,
            "run --engine cluster --depth 4 --requests 100000000 --min-workers 3 --listen 127.0.0.1:0")) {
      String address = job.awaitNote(ADDRESS);
      try (Jvm first = Jvm.start(folder, "worker --join {}", address);
          Jvm second = Jvm.start(folder, "worker --join {}", address);
          Jvm stopped = Jvm.start(hasty, "worker --join {}", address)) {
        job.awaitProgress();
        signal("STOP", stopped);
        Thread.sleep(3500);
        signal("CONT", stopped);
        Thread.sleep(2000);
        assertThat(Files.readString(job.err())).doesNotContain("lost");

        signal("STOP", stopped);
        Cli ended = job.outcome();
        assertThat(ended.code()).isOne();
        assertThat(ended.err().lines().filter(line -> line.contains("was lost")))
            .isNotEmpty()
            .allMatch(line -> line.contains("(pid " + stopped.process().pid() + ") was lost"));
        first.outcome().succeeded();
        second.outcome().succeeded();
      }
    }
  }

  @Test
  void localWorkersEndWithAKilledCommand() throws Exception {
    List<ProcessHandle> workers;
    try (Jvm run = Jvm.start(folder, "run --workers 1 --requests 100000000")) {
      run.awaitProgress();
      workers = run.process().children().toList();
    }
    assertThat(workers).hasSize(1);
    // An orphan may stay listed until it is reaped, but without a program.
    Jvm.await(() -> !workers.get(0).isAlive() || workers.get(0).info().command().isEmpty());
  }

  private void keytool(String words) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-storepass",
                Jvm.PASSWORD,
                "-noprompt"));
    command.addAll(1, List.of(words.split(" ")));
    assertThat(new ProcessBuilder(command).directory(folder.toFile()).start().waitFor()).isZero();
  }

  @Test
  void tlsAdmitsTheRightCertificateAndRefusesAnother() throws Exception {
    keytool("-genkeypair -keyalg EC -alias member -dname CN=member -keystore member.p12");
    keytool("-genkeypair -keyalg EC -alias member -dname CN=stranger -keystore stranger.p12");
    keytool("-exportcert -alias member -keystore member.p12 -file member.crt");
    keytool("-importcert -file member.crt -keystore trust.p12");
    String tls = " --tls-truststore trust.p12 --tls-keystore ";
    try (Jvm job =
        Jvm.start(
            folder,
            "run --engine cluster --depth 3 --requests 50 --listen 127.0.0.1:0"
                + tls
                + "member.p12")) {
      String address = job.awaitNote(ADDRESS);
      Cli stranger = Jvm.run(folder, "worker --join {}" + tls + "stranger.p12", address);
      assertThat(stranger.code()).isOne();
      assertThat(stranger.err()).contains("was refused", "certificate");
      assertThat(Files.readString(job.err())).doesNotContain("joined");
      Jvm.run(folder, "worker --join {}" + tls + "member.p12", address).succeeded();
      job.outcome().succeeded();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      run --listen 192.0.2.1:7355                     | needs mutual TLS
      worker --join 127.0.0.1:1 --listen 192.0.2.1    | needs mutual TLS
      worker                                          | --join: name the address
      run --engine cluster                            | needs workers
      run --workers 1 --tls-keystore k                | needs both
      run --workers 1 --engine cluster --loss 0.1     | cluster engine has no link faults
      run --workers 1 --message-log m                 | workers keep no message log
      """)
  void unsafeOrUselessOptionsAreRefusedBeforeAnythingListens(String words, String reason) {
    Cli.of(words).refuses(reason);
  }
}
