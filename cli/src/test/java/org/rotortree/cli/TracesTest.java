package org.rotortree.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TracesTest {
  @TempDir Path folder;

  private Path pairs() {
    Random random = new Random(4);
    return Cli.write(
        folder.resolve("pairs.csv"),
        "src,dst\n"
            + IntStream.range(0, 3000)
                .mapToObj(
                    i ->
                        "h"
                            + random.nextInt(1 + random.nextInt(12))
                            + ",h"
                            + random.nextInt(30)
                            + "\n")
                .collect(Collectors.joining()));
  }

  @Test
  void treesGiveTheSameWhateverTheThreadsAndAloneOrTogether() {
    String run = "run --trace {} --algorithm random-push --json";
    Cli one = Cli.of(run + " --threads 1", pairs());
    assertThat(Cli.of(run + " --threads 5", pairs()).repeatable()).isEqualTo(one.repeatable());
    JsonNode all = one.json();
    assertThat(all.get("perTree")).hasSize(12);
    assertThat(all.get("perTree").findValues("swaps").stream().mapToLong(JsonNode::asLong).sum())
        .isEqualTo(all.get("swaps").asLong());
    JsonNode busiest = Cli.of(run + " --source busiest", pairs()).json().get("perTree").get(0);
    assertThat(all.get("perTree")).contains(busiest);
    assertThat(busiest)
        .isEqualTo(Cli.of(run + " --source h0", pairs()).json().get("perTree").get(0));
    assertThat(Cli.of(run + " --source merged", pairs()).json().get("requests"))
        .isEqualTo(all.get("requests"));
    assertThat(one.err()).contains("self-loop");
    Cli.of(run + " --source nobody", pairs()).refuses("no request comes from 'nobody'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " --source busiest", " --source h3"})
  void requestsLimitsATrace(String source) {
    assertThat(
            Cli.of("run --trace {} --requests 7 --json" + source, pairs())
                .json()
                .get("requests")
                .asInt())
        .isEqualTo(7);
  }

  @Test
  void aTracesOwnTimesAndSizesAreReplayed() {
    Path trace =
        Cli.write(
            folder.resolve("t.csv"), "src,dst,time,bytes\na,x,110,0\nb,x,100,0\na,x,200,192\n");
    String run = "run --trace {} --arrivals trace --link-latency 1us --link-rate 512Mb/s --json";
    Cli.of(run, trace).refuses("--time-unit");
    // The last request arrives 100 us after the earliest, takes 5 us to go down, and its reply 2.
    assertThat(Cli.of(run + " --time-unit us", trace).json().get("virtualSeconds").asDouble())
        .isEqualTo(107e-6);
  }

  @Test
  void optionsSettleWhatIsAmbiguous() {
    Path json = Cli.write(folder.resolve("t.json"), "{\"a\":[[1,5],[2,6]],\"b\":[1]}");
    assertThat(Cli.of("export {} --json-path /a --src-column 1 --dst-column 2", json).out())
        .isEqualTo("src,dst\n1,5\n2,6\n");
    assertThat(
            Cli.of("export {} --json-path /a --src-column none --dst-column 1 --time-unit ms", json)
                .out())
        .isEqualTo("dst,time_s\n1,0\n2,0.001\n");
    assertThat(Cli.of("export {} --header no", Cli.write(folder.resolve("t"), "id\n1\n")).out())
        .isEqualTo("dst\nid\n1\n");
  }

  @Test
  void exportedTrafficRunsAsItsGeneratorDoes() {
    Path csv = folder.resolve("out.csv");
    String traffic = " --depth 2 --requests 300 --zipf 0.5 --arrival-rate 9k/s";
    Cli.of("export --out {}" + traffic, csv).succeeded();
    JsonNode read =
        Cli.of("run --json --placement first-seen --arrivals trace --trace {}", csv).json();
    assertThat(read.get("completionLatency"))
        .isEqualTo(
            Cli.of("run --json --placement first-seen" + traffic).json().get("completionLatency"));
    Cli.of("export --out {}", csv).refuses("--overwrite");
  }

  @Test
  void hostileLabelsStayTextAndSurviveAnExport() throws IOException {
    Path trace =
        Cli.write(
            folder.resolve("t.csv"), "src,dst\n=1+1,<b>\n\"#2\",@x\n\u001b[31m,\"a,\"\"b\"\n");
    Cli run = Cli.of("run --trace {} --out {}", trace, folder.resolve("out")).succeeded();
    assertThat(run.out()).doesNotContain("\u001b");
    assertThat(folder.resolve("out/trees.csv"))
        .content()
        .contains("'=1+1")
        .doesNotContain("\n=1+1");
    String exported = Cli.of("export {}", trace).out();
    assertThat(exported).contains("'=1+1", "'@x");
    assertThat(
            Cli.of("run --json --trace {}", Cli.write(folder.resolve("again.csv"), exported))
                .repeatable())
        .isEqualTo(Cli.of("run --json --trace {}", trace).repeatable());
  }

  @Test
  void inspectSaysWhatItUnderstood() {
    Path trace =
        Cli.write(
            folder.resolve("t.csv"), "Time_ms;Source;Dest\n5;a;b\n6;a;a\n7;a;b\n8;a;c\n\n9;a;c\n");
    JsonNode facts = Cli.of("inspect --json {}", trace).json();
    assertThat(
            Stream.of(
                    "format",
                    "delimiter",
                    "requests",
                    "sources",
                    "elements",
                    "timeSpanSeconds",
                    "entropy")
                .map(key -> facts.get(key).asText()))
        .containsExactly("csv", "semicolon", "4", "1", "2", "0.004", "1.0");
    assertThat(facts.get("repeatRate").asDouble()).isEqualTo(2.0 / 3);
    assertThat(facts.get("skipped").toString()).isEqualTo("{\"blank\":1,\"self-loop\":1}");
    assertThat(Cli.of("inspect {}", trace).out()).contains("by its column names", "LZMA2");
  }

  @Test
  void complexityTellsTheTwoLocalitiesApart() {
    Function<String, List<Boolean>> structured =
        traffic -> {
          JsonNode facts = Cli.of("inspect --json --depth 7 --requests 50000" + traffic).json();
          return List.of(
              facts.get("temporalComplexity").asDouble() < 0.95,
              facts.get("nonTemporalComplexity").asDouble() < 0.95);
        };
    assertThat(Stream.of("", " --repeat 0.8", " --zipf 1.6").map(structured))
        .containsExactly(List.of(false, false), List.of(true, false), List.of(false, true));
  }

  @Test
  void aRunFromStandardInputCanBeRepeated() throws Exception {
    try (Jvm run = Jvm.start(folder, "run --trace - --json --out piped")) {
      try (OutputStream in = new GZIPOutputStream(run.process().getOutputStream())) {
        Files.copy(pairs(), in);
      }
      assertThat(run.outcome().repeatable())
          .isEqualTo(Cli.of("run --json {}", folder.resolve("piped")).repeatable());
    }
  }
}
