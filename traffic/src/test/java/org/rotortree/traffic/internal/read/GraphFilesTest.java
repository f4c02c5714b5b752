package org.rotortree.traffic.internal.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalInt;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rotortree.BadInputException;
import org.rotortree.traffic.internal.graphs.Graph;
import org.rotortree.traffic.internal.graphs.GraphFormats;

/** Graphs as people save them. */
class GraphFilesTest {
  @TempDir Path folder;

  private Graph read(String text) throws IOException {
    return GraphFiles.read(Files.writeString(folder.resolve("g"), text.replace("/", "\n")), 100);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0 1/1 2/2 3/0 3/0 2",
        "1 2/2 3/3 4/1 4/1 3",
        "\ufeffsource,target\r/0,1\r/1,2\r/2,3\r/0,3\r/0,2\r/",
        "sep=;/\"0\";\"1\";/1;2;/2;3;/0;3;/0;2;",
        "# a square/0\t1/1\t0/1\t2/2\t1/2\t3/3\t2/0\t3/3\t0/0\t2/2\t0",
        "0 1 {}/1 2 {'weight': 3}/2 3 {}/0 3 {}/0 2 {}",
        "Our lab, May/from,to/(rack),(rack)/0,1/1,2/2,3/0,3/0,2",
        "Our lab/from,to/4,5/0,1/1,2/2,3/0,3/0,2",
        "0,b/b,c/c,d/0,d/0,c",
        "4 5/0 1/1 2/2 3/0 3/0 2",
        "%%MatrixMarket matrix coordinate pattern symmetric/4 4 5/2 1/3 2/4 3/4 1/3 1",
        "from,to/tor a,tor b/tor b,tor c/tor c,tor d/tor a,tor d/tor a,tor c",
        "0 -- 1;/1 -- 2;/2 -- 3;/0 -- 3;/0 -- 2;",
        "0,1,10/1,2,10/2,3,10/0,3,10/0,2,10",
        "0 1 1 1/1 0 1 0/1 1 0 1/1 0 1 0",
        "0,1,1,1/0,0,1,0/0,0,0,1/0,0,0,0",
        ",0,1,2,3/0,0,1,1,1/1,1,0,1,0/2,1,1,0,1/3,1,0,1,0",
        "a,b,c,d/0,1,1,1/1,0,1,0/1,1,0,1/1,0,1,0",
        "0.0e+00 1.0e+00 1.0e+00 1.0e+00/1.0 0.0 1.0 0.0/1.0 1.0 0.0 1.0/1.0 0.0 1.0 0.0",
        "0,0;1,0;1,0;1,0/1,0;0,0;1,0;0,0/1,0;1,0;0,0;1,0/1,0;0,0;1,0;0,0",
        "[[0, 1, 1, 1],/ [1, 0, 1, 0],/ [1, 1, 0, 1],/ [1, 0, 1, 0]]",
        "4/0 1 1 1/1 0 1 0/1 1 0 1/1 0 1 0",
        "20 5 3 4/0 1 1 1/1 0 1 0/1 1 0 1/1 0 1 0/0 1/1 3 0/1 3 2"
      })
  void everyFormGivesTheSameCircuits(String text) throws IOException {
    Graph graph = read(text);
    assertThat(graph.circuits()).hasToString("[0-1, 0-2, 0-3, 1-2, 2-3]");
    assertThat(graph.racks()).isEqualTo(4);
    assertThat(graph.hosts())
        .isEqualTo(text.startsWith("20 5") ? OptionalInt.of(5) : OptionalInt.empty());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0 1|[0-1]",
        "0 1/0 1/1 2|[0-1, 0-1, 1-2]",
        "0 2 1/2 0 0/1 0 0|[0-1, 0-1, 0-2]",
        "0 1 1/1 2 1/0 2 1|[0-1, 0-2, 1-2]",
        "3 2/1 2/3 1|[0-1, 0-2, 1-2]"
      })
  void smallGraphsAreNotMistakenForEachOtherAndReadBack(String text, String circuits)
      throws IOException {
    Graph graph = read(text);
    assertThat(graph.circuits()).hasToString(circuits);
    StringWriter copy = new StringWriter();
    GraphFormats.write(graph, copy);
    assertThat(read(copy.toString()).circuits()).isEqualTo(graph.circuits());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "# none|g: the file holds no circuits",
        "0 1/1 1|g:2: a circuit cannot join rack 1 to itself",
        "0 1/1 x|g:2: 'x' is no rack's number",
        "a,b/NaN,1/1,2/2,0|g:2: 'NaN' is no rack's number",
        "0,1/#REF!,2/2,0|g:2: '#REF!,2' starts with a spreadsheet's error",
        "x 1 1 1/1 0 1 0/1 1 0 1/1 0 1 0|g:1: 'x' is no number of circuits",
        "1 1 1 1/1 0 1 0/1 1 0 1/1 0 1 0|g:1: a circuit cannot join rack 0 to itself",
        ",1,1,1/1,0,1,0/1,1,0,1/1,0,1,0|g:1: a matrix of 4 racks",
        "0 1/1 -2|g:2: '-2' is no rack's number",
        "0 1/1 2/2|g:3: '2' is no circuit",
        "0 1/1 700|g:2: this needs 701 racks",
        "0 1 1 0/1 0 1 0/1 1 0 1/1 0 1 0|g:4: rack 3 has 1 circuits to rack 0",
        "0 1 1 1/1 0 1 0/1 1 0 1|g:3: the matrix ends after 3 of 4 rows",
        "8 2 3 4/0 1 1 1/1 0 1/1 1 0 1/1 0 1 0|g:3: a matrix of 4 racks",
        "0 1 1 1/1 0 1 0/1 1 0 0.5/1 0 1 0|g:3: '0.5' is no number of circuits"
      })
  void aBadOneIsRefusedWithItsLine(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
