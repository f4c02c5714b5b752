package org.rotortree.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rotortree.experiment.RunFolder;
import org.rotortree.metrics.FabricResult;

/** {@code rotortree fabric}: its inputs, its refusals and its folder. */
class FabricCommandTest {
  private static final String SMALL =
      "fabric --link opera --racks 6 --hosts 2 --ports 3 --payload 30kB --flows 60";

  @TempDir Path folder;

  private Path file(String name, String text) {
    return Cli.write(folder.resolve(name), text.replace("/", "\n"));
  }

  private Path out() {
    return folder.resolve("out");
  }

  static List<CSVRecord> rows(Path table) throws IOException {
    return CSVFormat.DEFAULT
        .builder()
        .setHeader()
        .get()
        .parse(new StringReader(Files.readString(table)))
        .getRecords();
  }

  private List<String> flows(String... columns) throws IOException {
    return rows(out().resolve("flows.csv")).stream()
        .sorted(Comparator.comparingInt(row -> Integer.parseInt(row.get("flow"))))
        .map(row -> Stream.of(columns).map(row::get).collect(Collectors.joining(" ")))
        .toList();
  }

  @Test
  void aFolderHasItsTablesAndRepeatsItsRunWithoutTheOriginalFiles() throws IOException {
    Path graph = file("square.txt", "1 2/2 3/3 4/4 1");
    Path sizes = file("sizes.csv", "1000,0/50000,1");
    Cli first =
        Cli.of(
            "fabric --graph {} --flow-sizes {} --flows 80 --routing hybrid --json --out {}",
            graph,
            sizes,
            out());
    JsonNode json = first.json();
    assertThat(first.err()).contains("square.txt: its racks count from 1");
    assertThat(
            Stream.of("topology", "racks", "ports", "flows", "unfinishedFlows", "circuitChanges")
                .map(key -> json.get(key).asText()))
        .containsExactly("graph", "4", "2", "80", "0", "0");
    long bytes = json.get("deliveredBytes").asLong();
    assertThat(flows("size_bytes").stream().mapToLong(Long::parseLong).sum()).isEqualTo(bytes);
    assertThat(
            rows(out().resolve("timeseries.csv")).stream()
                .mapToLong(row -> Long.parseLong(row.get("delivered_bytes")))
                .sum())
        .isEqualTo(bytes);
    assertThat(rows(out().resolve("links.csv"))).hasSize(2 * 4 + 2 * 16);
    assertThat(out().resolve("circuits.csv"))
        .hasContent(
            "one_end,other_end,one_end_name,other_end_name\n0,1,1,2\n0,3,1,4\n1,2,2,3\n2,3,3,4");
    Files.delete(graph);
    Files.delete(sizes);
    assertThat(Cli.of("fabric {} --json", out()).repeatable()).isEqualTo(first.repeatable());
    Cli.of("fabric {} --out {}", out(), out()).refuses("--overwrite");
    assertThat(
            Cli.of("fabric {} --json --topology rotor --out {} --overwrite", out(), out())
                .json()
                .get("topology")
                .asText())
        .isEqualTo("rotor");
    Cli.of("run {}", out()).refuses("scenario.conf:", "Only a fabric has it");
    assertThat(RunFolder.open(out()).fabricResults())
        .map(FabricResult::topology)
        .containsExactly("rotor");
    assertThatThrownBy(() -> RunFolder.open(out()).results())
        .hasMessageContaining("a fabric's folder");
  }

  @Test
  void flagsReplaceAFoldersTrafficWithWhatRefinedIt() {
    Path trace = file("t.csv", "src,dst,bytes/0,1,5/2,3,5");
    Cli.of(SMALL + " --pattern hot-racks --out {}", out()).succeeded();
    assertThat(Cli.of("fabric {} --trace {} --json", out(), trace).json().get("flows").asInt())
        .isEqualTo(2);
    assertThat(Cli.of("fabric {} --duration 1s", out()).succeeded().err())
        .contains("flows is 60, which may end the flows before --duration does");
    Cli.of("fabric --trace {} --endpoints racks --overwrite --out {}", trace, out()).succeeded();
    assertThat(
            Cli.of("fabric {} --pattern uniform --flows 3 --json", out())
                .json()
                .get("flows")
                .asInt())
        .isEqualTo(3);
  }

  @Test
  void aSlowLinkIsNotTakenForARackThatIsCutOff() {
    Cli.of(
            "fabric --topology matching --racks 4 --flows 2 --payload 1kB --link-latency 2s --engine direct")
        .succeeded();
  }

  @Test
  void severalTopologiesMeetTheSameFlowsAsEachDoesAlone() throws IOException {
    Cli both = Cli.of(SMALL + " --topology clos,rotor --param bulk=20kB --json --out {}", out());
    JsonNode alone =
        Cli.of(SMALL + " --topology rotor --param bulk=20kB --json --engine direct").json();
    assertThat(both.json().at("/results/1/flowCompletion")).isEqualTo(alone.get("flowCompletion"));
    assertThat(both.json().get("conclusion").asText()).startsWith("Best for all flows: clos");
    assertThat(Set.copyOf(flows("flow", "source", "destination", "arrival_s"))).hasSize(60);
    assertThat(flows("topology")).hasSize(120).containsOnly("clos", "rotor");
    assertThat(Cli.of("fabric {} --json", out()).repeatable()).isEqualTo(both.repeatable());
    assertThat(Cli.of("fabric {}", out()).succeeded().out())
        .contains("circuit changes", "extra switches", "dark");
  }

  @Test
  void aTracesFlowsStartInTimeOrderAtTheirOwnTimes() throws IOException {
    Path trace = file("t.csv", "src,dst,time_us,bytes/9,0,30,100/=cmd,9,10,200/0,b,20,300");
    JsonNode json = Cli.of("fabric --trace {} --json --out {}", trace, out()).json();
    assertThat(flows("source", "destination", "arrival_s", "size_bytes"))
        .containsExactly("'=cmd 9 1.0E-5 200", "0 b 2.0E-5 300", "9 0 3.0E-5 100");
    assertThat(List.of(json.get("racks").asInt(), json.get("hosts").asInt()))
        .containsExactly(10, 1);
    assertThat(
            Cli.of("fabric --trace {} --json --duration 20us", trace)
                .json()
                .get("deliveredBytes")
                .asInt())
        .isEqualTo(500);
    Cli.of("fabric --trace {} --duration 1us", trace).refuses("its first flow starts at 10 us");
  }

  @Test
  void datesCountFromTheFirstFlow() throws IOException {
    Cli.of(
            "fabric --trace {} --out {}",
            file(
                "t.csv",
                "src,dst,time,bytes/a,b,2024-05-01T10:00:01Z,1/b,a,2024-05-01T10:00:00Z,1"),
            out())
        .succeeded();
    assertThat(flows("source", "arrival_s")).containsExactly("b 0.0", "a 1.0");
  }

  @Test
  void pairsOfRacksTakeALoadSizesAndRandomHosts() throws IOException {
    Path pairs = file("pairs.csv", "src,dst/" + "0,2/2,1/".repeat(300));
    JsonNode json =
        Cli.of(
                "fabric --trace {} --endpoints racks --hosts 3 --load 0.1 --payload 2kB --json --out {}",
                pairs,
                out())
            .json();
    assertThat(json.get("offeredLoad").asDouble()).isCloseTo(0.1, within(0.012));
    assertThat(flows("source")).containsOnly("0", "1", "2", "6", "7", "8");
    assertThat(Cli.of("fabric --trace {} --flows 5", pairs).succeeded().err())
        .contains("see --load", "see --flow-sizes and --payload");
  }

  @Test
  void aMatrixGivesFlowsForTheWholeDuration() {
    Path matrix = file("m.txt", "0 0.5 0/0 0 0.25/0.25 0 0");
    JsonNode json =
        Cli.of(
                "fabric --trace {} --endpoints racks --hosts 1 --link opera --payload 100B --load 0.1 --duration 4ms --engine direct --json",
                matrix)
            .json();
    assertThat(json.get("flows").asInt()).isCloseTo(15_000, within(500));
    assertThat(Cli.of("fabric --trace {} --flows 5", matrix).succeeded().err())
        .contains("5 flows are sampled from it (see --flows");
  }

  @Test
  void triggersStartFlowsWhenOthersEnd() throws IOException {
    String flows =
        "Nodes 4/Connections 6/0->1 id 1 start 1000000 size 1436 recv_done_trigger 1/2->3 id 2 start 9000000 size 1436 recv_done_trigger 1/"
            + "1->2 id 3 trigger 1 size 1436 recv_done_trigger 2/3->0 id 4 trigger 2 size 1436 recv_done_trigger 2/0->2 id 5 trigger 2 size 1436/1->3 id 6 start 50000000 size 1/trigger id 2 multishot/";
    Path matrix = file("m.cm", flows + "trigger id 1 barrier count 2");
    JsonNode json = Cli.of("fabric --trace {} --link opera --json --out {}", matrix, out()).json();
    // On a full mesh, each takes 4.1 us. The last one waits behind an ack as well.
    assertThat(flows("arrival_s"))
        .containsExactly("1.0E-6", "9.0E-6", "1.31E-5", "1.72E-5", "2.13E-5", "5.0E-5");
    assertThat(json.at("/jobCompletion/maxSeconds").asDouble()).isEqualTo(24.4512e-6);
    Cli.of("fabric --trace {}", file("never.cm", flows + "trigger id 1 barrier count 3"))
        .refuses("never.cm: flows wait for trigger 1");
    Cli.of("fabric --trace {}", file("odd.cm", flows + "trigger id 1 barrier"))
        .refuses("odd.cm:10: a trigger needs");
  }

  @Test
  void eachCoflowIsAJob() throws IOException {
    Path coflows = file("c.txt", "4 2/1 0 2 0 1 1 2:0.25/7 5 1 3 2 0:0.125 1:0.125");
    Cli.of("fabric --trace {} --endpoints racks --hosts 1 --link opera --out {}", coflows, out())
        .succeeded();
    assertThat(rows(out().resolve("jobs.csv")))
        .map(
            row ->
                row.get("job")
                    + " "
                    + row.get("start_s")
                    + " "
                    + row.get("flows")
                    + " "
                    + Math.round(1e5 * Double.parseDouble(row.get("duration_s"))))
        .containsExactly("coflow 1 0.0 2 22", "coflow 7 0.005 2 22");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "uniform --load 0.3 --flows 50",
        "permutation",
        "hot-racks --duration 20us",
        "incast --param senders=5",
        "all-to-all"
      })
  void anExportedPatternRunsAsThePatternDoes(String pattern) {
    String sizes = " --racks 6 --hosts 2";
    Path table = folder.resolve("flows.csv");
    Cli.of("export --payload 9kB --out {} --pattern " + pattern + sizes, table).succeeded();
    JsonNode made = Cli.of("fabric --json --payload 9kB --pattern " + pattern + sizes).json();
    assertThat(Cli.of("fabric --json --trace {}" + sizes, table).json().get("flowsBySize"))
        .isNotEmpty()
        .isEqualTo(made.get("flowsBySize"));
  }

  @Test
  void thePatternsChooseTheirEnds() {
    Function<String, List<int[]>> ends =
        pattern ->
            Cli.of("export --racks 16 --hosts 2 --pattern " + pattern)
                .succeeded()
                .out()
                .lines()
                .skip(1)
                .map(
                    line ->
                        Stream.of(line.split(",")).limit(2).mapToInt(Integer::parseInt).toArray())
                .toList();
    assertThat(ends.apply("uniform")).hasSize(1000).allMatch(pair -> pair[0] / 2 != pair[1] / 2);
    assertThat(ends.apply("permutation"))
        .hasSize(32)
        .allMatch(pair -> pair[0] / 2 != pair[1] / 2)
        .map(pair -> pair[1])
        .doesNotHaveDuplicates();
    assertThat(ends.apply("incast")).hasSize(30).allMatch(pair -> pair[0] > 1 && pair[1] == 0);
    assertThat(ends.apply("all-to-all"))
        .map(Arrays::toString)
        .hasSize(32 * 31)
        .doesNotHaveDuplicates();
    Function<String, Long> rackPairs =
        period ->
            ends
                .apply("hot-racks --param share=1 --param favourites=2 --param period=" + period)
                .stream()
                .map(pair -> pair[0] / 2 * 16 + pair[1] / 2)
                .distinct()
                .count();
    assertThat(rackPairs.apply("0s")).isEqualTo(32);
    assertThat(rackPairs.apply("1ms")).isGreaterThan(100);
    Cli.of("export --pattern training").refuses("the pattern training has jobs");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "--racks 5 --ports 3|racks times ports must be even",
        "--racks 4 --ports 4|only 3 others",
        "--racks 4 --ports 1|2 ports to connect",
        "--topology clos --racks 10 --pods 4|every pod needs the same",
        "--topology graph|name its file with --graph",
        "--topology torus|unknown topology 'torus'",
        "--racks 5000|--racks: must be a whole number from 1 to 4096",
        "--racks 4096 --hosts 1024|262144 hosts in all",
        "--depth 3|'--depth' is an option of trees",
        "--jitter 1us|'--jitter' is an option of trees",
        "--engine live|a fabric runs on virtual or direct",
        "--queue 1000B|it must hold one packet, which has 1500B",
        "--param bulk=1MB|no parameter 'bulk'",
        "--topology rotor --param bulk=5|bulk cannot be '5'",
        "--topology ego-trees --algorithm static-opt|knows all requests in advance",
        "--topology matching --ports 1 --racks 2|static-ports is 2",
        "--payload 0B|empty flows offer no load",
        "--pattern training --racks 2 --hosts 1|it needs 8 hosts",
        "--endpoints racks|name one with --trace",
        "--racks 1|two racks or more"
      })
  void badOptionsAreRefusedWithTheirCause(String options, String cause) {
    Cli.of("fabric " + options).refuses(cause);
  }

  @Test
  void badFilesAreRefusedWithTheirPlace() {
    Cli.of("fabric --graph {}", file("apart.txt", "0 1/2 3"))
        .refuses("apart.txt: it is not connected", "racks 2, 3");
    Path star = file("star.txt", "0 1/0 2/0 3");
    Cli.of("fabric --graph {} --ports 2", star).refuses("star.txt: rack 0 needs 3 ports");
    Cli.of("fabric --graph {} --racks 5", star).refuses("--racks:", "has 4 racks");
    Cli.of("fabric --graph {} --hosts 2 --trace {}", star, file("t.csv", "src,dst/0,7/8,1"))
        .refuses("t.csv:3: host 8 is past the last, 7");
    Cli.of("fabric --trace {}", file("u.csv", "src,dst,time_s/0,1,1/1,2,")).refuses("u.csv:3:");
    Cli.of("fabric {}", file("s.conf", "racks = 4/zipf = 1"))
        .refuses("s.conf:2:", "Only trees have it");
  }

  @Test
  void anOverloadThatWouldFillTheHeapEndsWithOneLine() throws Exception {
    Cli ended =
        Jvm.runInHeap(
            "64m",
            folder,
            "fabric --racks 4 --payload 1MB --load 10 --flows 1G --pattern all-to-all --hosts 200 --engine direct --out out");
    assertThat(ended.code()).isEqualTo(1);
    assertThat(ended.err()).contains("the run failed: overloaded: ").doesNotContain("OutOfMemory");
    assertThat(out().resolve("summary.json")).content().contains("\"partial\": true");
  }
}
