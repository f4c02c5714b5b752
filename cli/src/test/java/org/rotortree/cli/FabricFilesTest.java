package org.rotortree.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rotortree.emulator.internal.output.OutputFolder;
import org.rotortree.emulator.internal.output.Outputs;

/** The field's topologies and workloads run as the network and the traffic that they mean. */
class FabricFilesTest {
  private static final Path FILES = Path.of("src/test/resources/fabric-files");
  private static final String FEW = " --flows 3 --payload 1kB";

  @TempDir Path folder;

  private Path file(String name, String text) {
    return Cli.write(folder.resolve(name), text.replace("~", "\n"));
  }

  /** A word that is the name of a sample stands for that file. */
  private static Cli fabric(String options, Object... values) {
    return Cli.of(
        "fabric --json "
            + Stream.of(options.split(" ", -1))
                .map(
                    word ->
                        !word.equals("{}")
                                && !word.contains("*")
                                && !word.contains(":")
                                && Files.exists(FILES.resolve(word))
                            ? FILES.resolve(word).toString()
                            : word)
                .collect(Collectors.joining(" ")),
        values);
  }

  private Path out() {
    return folder.resolve("out");
  }

  private List<String> table(String name, String... columns) throws IOException {
    return FabricCommandTest.rows(out().resolve(name)).stream()
        .map(row -> Stream.of(columns).map(row::get).collect(Collectors.joining(" ")))
        .toList();
  }

  private void assertRepeats(Cli first) {
    assertThat(fabric("{}", out()).repeatable()).isEqualTo(first.repeatable());
  }

  static Stream<Object[]> cases() throws IOException {
    return Cli.parse(Files.readString(FILES.resolve("expected.json"))).properties().stream()
        .map(one -> new Object[] {one.getKey(), one.getValue()});
  }

  /** A case with both figures and a refusal may give either. */
  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void aSampleGivesItsFigures(String name, JsonNode expected) {
    Cli ran = fabric(expected.get("options").asText());
    if (expected.has("refusalNames") && (ran.code() != 0 || !expected.has("json"))) {
      ran.refuses(name, expected.get("refusalNames").asText());
    } else {
      expected
          .get("json")
          .properties()
          .forEach(
              key ->
                  assertThat(ran.json().get(key.getKey()).asDouble())
                      .as(key.getKey())
                      .isEqualTo(key.getValue().asDouble()));
    }
  }

  @Test
  void aGraphATraceAndAFailureMeanTheSameRackByAName() throws IOException {
    Path graph = file("g.csv", "tor-a,spine-1~tor-a,spine-2~tor-b,spine-1~tor-b,spine-2");
    Path trace = file("t.csv", "src,dst,time_s,bytes~tor-b,tor-a,0.001,50000");
    Cli ran =
        fabric(
            "--graph {} --hostless spine* --trace {} --hosts 1 --outage tor-b-spine-1:0s..never --out {}",
            graph,
            trace,
            out());
    assertThat(ran.json().get("switches").asInt()).isEqualTo(2);
    assertThat(table("flows.csv", "source", "destination")).containsExactly("tor-b/0 tor-a/0");
    assertThat(table("circuits.csv", "one_end", "other_end", "one_end_name", "other_end_name"))
        .contains("1 3 tor-b spine-2")
        .doesNotContain("1 2 tor-b spine-1");
    assertThat(table("links.csv", "kind", "from", "from_name", "to_name"))
        .contains("host-to-rack 1 tor-b/0 tor-b", "circuit 3 spine-2 tor-a");
    assertRepeats(ran);
    assertThat(
            fabric("--graph {} --hostless spine-1,spine-2" + FEW, out().resolve("circuits.csv"))
                .json()
                .get("racks")
                .asInt())
        .isEqualTo(2);
    fabric("--graph {} --trace {}", graph, file("u.csv", "src,dst~tor-a,tor-b~tor-a,tor-c"))
        .refuses("u.csv:3: the graph has no rack 'tor-c'");
    fabric("--graph {} --hostless spine* --trace {}", graph, file("v.csv", "src,dst~tor-a,spine-1"))
        .refuses("v.csv:2: 'spine-1' is a switch without hosts");
    fabric("--graph {} --crash 0:0s..1s", graph)
        .refuses("--crash", "no rack or switch '0'", "'tor-a'");
    fabric("--graph {} --hostless core*", graph).refuses("--hostless", "no switch 'core*'");
    fabric("--graph {} --ports 1", graph).refuses("rack tor-a needs 2 ports");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " --hosts 1", " --endpoints racks"})
  void numbersFromOneMeanTheSameRack(String options) throws IOException {
    Cli ran =
        fabric(
            "--graph from-one.txt --trace from-one-flows.csv --crash 4:0s..never --out {}"
                + options,
            out());
    assertThat(ran.json().get("meanHops").asDouble()).isEqualTo(1);
    assertThat(table("flows.csv", "source", "destination"))
        .map(row -> row.replaceAll("/\\d", ""))
        .containsExactly("1 2", "1 3");
    assertRepeats(ran);
  }

  @Test
  void aScheduleLendsItsNamesToATrace() throws IOException {
    Path schedule = file("s.csv", "slot,from,to~0,b,a~1,a,b");
    assertRepeats(
        fabric(
            "--schedule {} --trace {} --hosts 1 --out {}",
            schedule,
            file("t.csv", "src,dst,time_s,bytes~b,a,0,9"),
            out()));
    assertThat(table("flows.csv", "source", "destination")).containsExactly("b/0 a/0");
  }

  @Test
  void hpccsHostsKeepTheirNumbersAndItsLinksTheirRates() throws IOException {
    Path graph =
        file(
            "topology.txt",
            "6 2 5~0 1~0 1 400Gbps 0.002ms 0~0 2 100Gbps 1us 0~1 3 100Gbps 1us 0~0 4 100Gbps 1us 0~1 5 100Gbps 1us 0");
    Path flows = file("flow.txt", "2~2 4 3 100 1186 0~2 3 3 100 1186 1");
    Cli ran = fabric("--graph {} --trace {} --out {}", graph, flows, out());
    assertThat(ran.err())
        .contains(
            "circuits' rate of 400Gb/s is used",
            "hosts' rate of 100Gb/s is used",
            "circuits' latency of 2000ns is used");
    // 1,250 bytes take 100 ns on a host's link and 25 ns on the circuit.
    assertThat(table("flows.csv", "source", "destination", "completion_time_s"))
        .containsExactly("2 4 2.2E-6", "2 3 4.225E-6");
    assertRepeats(ran);
    assertThat(fabric("--graph {} --link-rate 10Gb/s" + FEW, graph).succeeded().err())
        .contains("--link-rate overrules its circuits' rate of 400Gb/s");
    fabric("--graph {} --trace {}", graph, file("to-switch.txt", "1~2 1 3 100 9 0"))
        .refuses("to-switch.txt:2: the graph has no host '1'");
  }

  @Test
  void linksThatDifferNeedAnOption() {
    Path graph =
        file(
            "t.txt",
            "6 3 5~3 4 5~0 3 1Gbps 1us 0~1 4 1Gbps 1us 0~2 5 1Gbps 1us 0~3 4 1Gbps 1us 0~4 5 1Gbps 2us 0");
    fabric("--graph {}" + FEW, graph)
        .refuses("t.txt: its circuits' latency varies, with 1000ns and 2000ns", "--link-latency");
    assertThat(fabric("--graph {} --link-latency 1us" + FEW, graph).json().get("flows").asInt())
        .isEqualTo(3);
  }

  @Test
  void oneSwitchIsANetworkToo() {
    Path star =
        file("t.txt", "3 1 2~0~0 1 100Gbps 0.001ms 0~0 2 100Gbps 0.001ms 0~The rest is prose.");
    assertThat(
            fabric("--graph {} --trace {}", star, file("f.txt", "1~2 1 3 100 900 0"))
                .json()
                .get("deliveredBytes")
                .asInt())
        .isEqualTo(900);
  }

  @Test
  void aCoflowInsideARackRunsBetweenTwoOfItsHosts() throws IOException {
    assertRepeats(fabric("--trace local.coflow.txt --hosts 2 --payload 1kB --out {}", out()));
    assertThat(table("flows.csv", "source", "destination"))
        .anyMatch(
            row ->
                row.equals("2 3") || row.equals("3 2") || row.equals("4 5") || row.equals("5 4"));
    fabric("--trace local.coflow.txt --hosts 1 --overwrite --out {}", out()).succeeded();
    assertThat(table("jobs.csv", "job", "flows"))
        .containsExactly("coflow 1 1", "coflow 2 0", "coflow 3 1");
  }

  @Test
  void aFolderThatNamesNoEndpointsKeepsItsHosts() throws IOException {
    Cli ran = fabric("--trace local.coflow.txt --endpoints hosts --out {}", out());
    Path scenario = out().resolve("scenario.conf");
    Files.writeString(scenario, Files.readString(scenario).replace("endpoints = \"hosts\"\n", ""));
    assertThat(scenario).content().doesNotContain("endpoints");
    assertRepeats(ran);
  }

  @Test
  void goalsSendsStartWhenWhatTheyRequireAllows() throws IOException {
    Path goal =
        file(
            "p.goal",
            """
        num_ranks 3
        rank 0 {
        a: calc 1000
        b: calc 2000
        c: calc 500 cpu 1
        /* b waits for a's processor,
           and c does not. */
        s: send 1b to 1 tag 7
        t: send 2b to 1 tag 8 cpu 1 nic 1
        u: send 3b to 2
        s requires c
        t irequires b
        u requires b
        }
        rank 1 {
        r: recv 2b from -1 tag 8 // Not the first message.
        s: send 1436b to 2
        s requires r
        }
        rank 2 {
        recv 3b from -1 tag -1
        recv 1436b from 1
        }
        """);
    assertThat(fabric("--trace {} --link opera --out {}", goal, out()).json().get("jobs").asInt())
        .isEqualTo(1);
    // Three links carry the 66 bytes of t in 52.8 ns each, and the circuit adds 500 ns.
    assertThat(table("flows.csv", "size_bytes", "arrival_s"))
        .containsExactlyInAnyOrder("1 5.0E-7", "2 1.0E-6", "3 3.0E-6", "1436 1.6584E-6");
    assertThat(Cli.of("inspect {} --json", goal).json().get("requests").asInt()).isEqualTo(4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "rank 0 {~send 1b to 1 tag 1~}~rank 1 {~recv 1b from 0 tag 2~}|w:6: rank 1 waits for ever to receive from rank 0 with tag 2, as no send",
        "rank 0 {~a: send 1b to 1~b: calc 1~a requires b~b requires a~}~rank 1 {~}|w:3: this operation of rank 0 never starts",
        "rank 0 {~r: recv 1b from 1~s: send 1b to 1~s requires r~}~rank 1 {~r: recv 1b from 0~s: send 1b to 0~s requires r~}|the send on line 9 never starts",
        "rank 0 {~a: calc 1~a requires b~}|w:4: rank 0 has no operation 'b'",
        "rank 0 {~send 1b to 2~}|w:3: there is no rank 2",
        "rank 0 {~send 1 to 1~}|w:3: 'send 1 to 1' is no GOAL statement",
        "rank 0 {~send 1b to 1~}|w:1: this line announces 2 ranks, and 1 follow"
      })
  void aBadGoalFileIsRefusedWithItsLine(String ranks, String message) {
    fabric("--trace {}", file("w", "num_ranks 2~" + ranks)).refuses(message);
  }

  @Test
  void chakraIsRefusedByName() {
    fabric("--trace {}", file("a.et", "\u0007~\u00050.0.4\u0010\u0008\u0001")).refuses("Chakra");
    fabric(
            "--trace {}",
            file("a.json", "{\"schema\": \"1.0.2-chakra.0.0.4\", \"nodes\": [{\"id\": 1}]}"))
        .refuses("Chakra");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--topology matching --reconfiguration 0s --param epoch=0s|--param epoch must be above 0s",
        "--load 1e-18|at a --load of 1.0E-18",
        "--trace pandas-floats.csv --load 1e-18|at a --load of 1.0E-18",
        "--topology rotor --param bulk=5|bulk cannot be '5': '5' needs a number and a unit",
        "--topology matching --param static-ports=-1|it must be a whole number from 0 to 256",
        "--hostless 3|give its file with --graph"
      })
  void aBadOptionIsRefusedBeforeTheRun(String options, String message) {
    fabric(options).refuses(message);
  }

  @Test
  void aTreeRefusesALoadThatOutlastsTheClockToo() {
    Cli.of("run --load 1e-18 --payload 1kB --mtu 100")
        .refuses("--load: at this load the flows would take over 106 days");
  }

  @Test
  void aTerabyteIsASize() {
    assertThat(fabric("--queue 2TB" + FEW).json().get("queueBytes").asLong())
        .isEqualTo(2_000_000_000_000L);
  }

  @Test
  void aPermutationIsNoReasonToSpeakOfTrees() {
    Path pairs =
        file(
            "p.csv",
            IntStream.range(0, 24)
                .mapToObj(host -> host + "," + (host + 1))
                .collect(Collectors.joining("~", "src,dst~", "")));
    assertThat(fabric("--trace {} --payload 1kB", pairs).succeeded().err())
        .doesNotContain("every tree");
    assertThat(Cli.of("run --engine model --trace {}", pairs).succeeded().err())
        .contains("leave every tree with one element");
  }

  @Test
  void aFolderThatAnotherProcessWritesToIsRefusedAtTheStart() throws Exception {
    Files.createDirectories(out());
    try (Outputs first = Outputs.reading(List.of(), false)) {
      OutputFolder.claim(first, out(), Set.of()).create();
      fabric("--out {}" + FEW, out()).refuses("is in use by a command that is still running");
      Jvm.runInHeap("128m", folder, "fabric --out out" + FEW)
          .refuses("is in use by a command that is still running");
    }
    assertThat(out()).isEmptyDirectory();
  }
}
