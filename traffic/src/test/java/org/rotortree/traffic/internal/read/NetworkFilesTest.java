package org.rotortree.traffic.internal.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rotortree.BadInputException;
import org.rotortree.traffic.internal.graphs.Graph;
import org.rotortree.traffic.internal.graphs.GraphFormats;

/** The topologies of simulators and graph tools, and the names in edge lists. */
class NetworkFilesTest {
  private static final String NETBENCH =
      "|V|=3~|E|=4~ToRs=set(1, 2)~Servers=set(1,2)~Switches=set(0)~0 1~1 0~0 2~2 0";
  private static final String HTSIM =
      "Nodes 8~Tiers 3~Podsize 4~Tier 0~Downlink_speed_Gbps 10~Radix_Down 2~Radix_Up 2~Downlink_Latency_ns 5~"
          + "Tier 1~Downlink_speed_Gbps 10~Radix_Down 2~Radix_Up 2~Downlink_Latency_ns 5~Tier 2~Downlink_speed_Gbps 10~Radix_Down 2~Downlink_Latency_ns 5";

  @TempDir Path folder;

  private Graph read(String text) throws IOException {
    return GraphFiles.read(Files.writeString(folder.resolve("g"), text.replace("~", "\n")), 100);
  }

  /** The racks, then the switches without hosts, then the circuits, all by name. */
  private static String described(Graph graph) {
    IntFunction<String> name = graph.names()::name;
    return IntStream.range(0, graph.racks()).mapToObj(name).toList()
        + " "
        + IntStream.range(graph.racks(), graph.racks() + graph.switches()).mapToObj(name).toList()
        + graph.circuits().stream()
            .map(one -> " " + name.apply(one.a()) + "=" + name.apply(one.b()))
            .collect(Collectors.joining());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      value = {
        "1.0,2.0~2.0,3.0 => [1, 2, 3] [] 1=2 2=3",
        "tor,x~tor,server~client,tor => [tor, x, server, client] [] tor=x tor=server tor=client",
        ",source,target,km~0,a,b,7~1,b,c,far => [a, b, c] [] a=b b=c",
        "node1;node2;cost~a;b;0,5~b;c;1,5 => [a, b, c] [] a=b b=c",
        "(0, 0) (0, 1) {'w': (1, 2)}~(0, 1) hub {} => [(0, 0), (0, 1), hub] [] (0, 0)=(0, 1) (0, 1)=hub",
        "\"a, \"\"1\"\"\",#b~#b is a comment~\"#b\",total => [a, \"1\", #b, total] [] a, \"1\"=#b #b=total",
        ",x,y,z~x,0,1,0~y,1,0,2~z,0,2,0 => [x, y, z] [] x=y y=z y=z",
        NETBENCH + " => [1, 2] [0] 1=0 2=0",
        "|V|=4~|E|=6~ToRs=incl_range(0,1)~Servers=set(2,3)~Switches=set()~0 1~1 0~0 3~3 0~2 1~1 2 => [0, 1] [] 0=1",
        HTSIM
            + " => [0, 1, 2, 3] [4, 5, 6, 7, 8, 9, 10, 11] 0=4 0=5 1=4 1=5 2=6 2=7 3=6 3=7 4=8 4=10 5=9 5=11 6=8 6=10 7=9 7=11",
        "// Ours~graph { a -- b -- c; b -- a [color=red]; c -- c } => [a, b, c] [] a=b a=b b=c",
        "strict graph \"x y\" { 2 -- 1; 1 -- 2 } => [1, 2] [] 1=2",
        "digraph { a -> b; b -> a; b -> c } => [a, b, c] [] a=b b=c",
        "graph [~node [ id 0 label \"Z&#252;rich\" ]~node [ id 1 label \"Bern\" ]~edge [ source 1 target 0~id \"e0\"~speed 1.0E10~]~] => [Zürich, Bern] [] Zürich=Bern",
        "graph [ node [ id 0 label \"x\" ] node [ id 1 label \"x\" ] edge [ source 1 target 0 ] ] => [0, 1] [] 0=1",
        "<!DOCTYPE graphml SYSTEM \"missing.dtd\"><graphml><graph><node id=\"a\"/><node id=\"b\"/><edge source=\"a\" target=\"b\"/></graph></graphml> => [a, b] [] a=b"
      })
  void aFileGivesItsNetworkAndItsCopyTheSame(String text, String network) throws IOException {
    Graph graph = read(text);
    assertThat(described(graph)).isEqualTo(network);
    StringWriter copy = new StringWriter();
    GraphFormats.write(graph, copy);
    assertThat(read(copy.toString()))
        .usingRecursiveComparison()
        .ignoringFields("notes")
        .isEqualTo(graph);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      value = {
        "0 1 2~1 2~2 3 4 => g:2: '1 2' is no circuit",
        "0 1~1 2 3~2 3 => g:2: '1 2 3' is no circuit",
        "a,b,c~b,c,d => g:1: 'a,b,c' is no circuit",
        "alpha,beta,gamma,delta~alpha,gamma~beta,gamma => g:1: 'alpha,beta,gamma,delta' is no circuit",
        "target,weight~a,1.5~b,2 => g:2: 'a,1.5' is no circuit",
        ",x,y,z~x,0,1,0~y,1,NaN,2~z,0,2,0 => g:3: 'NaN' is no number of circuits",
        "a,b~b,~c,a => g:2: 'b,' is no circuit",
        ",y,x,z~x,0,1,0~y,1,0,2~z,0,2,0 => g:1: the columns must be in the order of the rows",
        NETBENCH + "~1 2 => g:2: this line announces 4 links, and 5 follow",
        "|V|=2~|E|=1~ToRs=set(0,1)~Servers=set(0,1)~Switches=set()~0 1 => g:6: no line gives this link's other direction",
        "3 2 2~1 2~0 1 1Gbps 1us 0~0 2 1Gbps 1us 0 => g:4: host 0 has a second link",
        "5 2 4~3 4~0 3 1Gbps 1us 0~1 3 1Gbps 1us 0~2 4 1Gbps 1us 0~3 4 1Gbps 1us 0 => racks of different sizes",
        "2 1 1~1~0 1 1Gbps 1us 0.01 => g:3: this link has an error rate",
        "2 1 2~1~0 1 1Gbps 1us 0 => g:1: this line announces 2 links, and 1 follow",
        "2 1 0 1 1 A100~1~0 1 1Gbps 1us 0 => SimAI",
        HTSIM + "~Switch_Latency_ns 9 => g:18: a fabric cannot model a switch's latency",
        HTSIM + "~Bundle 2 => g:16: the other sizes need a Radix_Down of 4",
        "graph {~a -- b~a -- {b c} } => g:3: an edge to a group",
        "graph {~a -- b~c -- ; } => g:3: this is not valid DOT",
        "graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 ] ] => lacks its source or its target",
        "<graphml>~<graph><node id=\"a\"></graph> => g:2: this is not valid GraphML",
        "<!DOCTYPE g [<!ENTITY e SYSTEM \"other.txt\">]><graphml>&e;</graphml> => g:1: this declares XML entities, which are never read"
      })
  void whatWouldBeAnotherNetworkIsRefused(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void namesThatDifferOnlyInTheirCaseGetAWarning() throws IOException {
    assertThat(read("Elm,oak~oak,elm").notes())
        .contains("warning: 'Elm' and 'elm' are taken to be two racks");
  }

  @Test
  void switchesWithoutHostsMoveBehindTheRacksAndKeepTheirNumbers() throws IOException {
    assertThat(described(read("0 2~0 3~1 2~1 3").withHostless(List.of("0-1"))))
        .isEqualTo("[2, 3] [0, 1] 2=0 2=1 3=0 3=1");
  }
}
