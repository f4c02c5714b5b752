package org.rotortree.traffic.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rotortree.BadInputException;
import org.rotortree.traffic.internal.context.TraceOptions;

/** In the tables below, a tilde ends a line. */
class TextFormatsTest {
  private static String lines(String text) {
    return text.replace('~', '\n').replace("\\t", "\t");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '´',
      textBlock =
          """
      a~b~a                                            => a b a
      Label~a~b                                        => a b
      to~be~or~not~to~be                               => to be or not to be
      hosts seen~1~2~3                                 => 1 2 3
      Requests of last Monday~~a~b~c                   => a b c
      New York~Paris~Rome                              => New York Paris Rome
      "a,b"~"#1"~# a comment~c                         => a,b #1 c
      007~7~7.0~7.5~"7.0"                              => 007 7 7 7.5 7.0
      1,2~2,1~3,3~1,3                                  => 1>2 2>1 1>3
      a;b~c;d                                          => a>b c>d
      1   2~ 10\\t3                                    => 1>2 10>3
      bytes|DST_IP|Src IP~5|b|a                        => a>b
      srcrack,srcip,dstrack,dstip~r,a,s,b              => a>b
      left,right~1,2~3,4                               => 1>2 3>4
      My export~Made today, by me~~src,dst~a,b         => a>b
      Flows from here to there~src dst~a b~c d         => a>b c>d
      sep=;~src;dst;~ "a" ; "b;c" ;~;;~a;d;            => a>b;c a>d
      src,dst,note~a,b,"two~lines"~a,c,"x ""y"" z"     => a>b a>c
      src,dst~a,b~src,dst~a,c~a,~Total,                => a>b a>c
      src,dst,time,size~host,host,s,B~a,b,1,2~a,c,2,3  => a>b a>c
      ´# FromNodeId\\tToNodeId~1\\t2´                  => 1>2
      id,timestamp~a,5~b,6                             => a b
      0.5,1,2~0.75,2,1                                 => 1>2 2>1
      10.0.0.1 10.0.0.2 80 7~10.0.0.2 10.0.0.1 81 3    => 10.0.0.1>10.0.0.2 10.0.0.2>10.0.0.1
      [::1]:80~[::2]:80                                => [::1]:80 [::2]:80
      src,dst~'=1+1,<b>                                => =1+1><b>
      4,3~0,1~1,2~3,0                                  => 0>1 1>2 3>0
      128 2~5 6~6 5                                    => 5>6 6>5
      5 1~1 0 2 1 2 2 2:1.0 3:4.0                      => 1>2 1>3 2>3
      {"a":{"n":2,"b":[{"c":["x","y"]}]}}              => x y
      [[1,2,3,1]]                                      => 1 2 3 1
      [["a","2024-01-01 10:00:00"],["b","2024-01-02"]] => a b
      [["a","b"],["b","a"]]                            => a>b b>a
      [[1,2],[2,1],[1,3]]                              => 1>2 2>1 1>3
      [["dst","src"],[1,2]]                            => 2>1
      [{"dst":1,"src":2,"x":[1]},{"src":3},{"src":4,"dst":5}] => 2>1 4>5
      {"source":{"ip":"a"},"destination":{"ip":"b"}}~{"source":{"ip":"b"},"destination":{"ip":"c"}} => a>b b>c
      {"src":"a","dst":"b"}                            => a>b
      {"source":"a paper","id":7,"trace":["x","y"]}    => x y
      ["a","b"]~["b","c"]                              => a>b b>c
      """)
  void isReadAsMeant(String text, String requests) {
    assertThat(Reads.of(lines(text)).requests()).isEqualTo(requests);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '´',
      textBlock =
          """
      ´´                                  => t: the file is empty
      src,dst                             => holds no requests
      src,dst~a,b~c                       => t:3: this row has 1 cells
      1 2~3 4~5                           => t:3: this row has 1 cells
      a~b~c~d,e                           => t:4: this row has 2 cells
      src,dst~a,"b                        => t:2: a quote
      1,2,3~4,5,6                         => --src-column
      src,source,dst~a,b,c                => choose one with --src-column
      src,port~a,1                        => --dst-column
      1,0.5~2,0.7                         => ambiguous
      rack 1~rack 2                       => --format labels
      128,1000~1,2~2,3                    => t:1: this line announces 1000 requests, and 2 follow
      2,2~1,2~2,1                         => --format sinalgo
      5 2~1 0 1 1 1 2:1.0                 => announces 2 coflows
      5 1~1 0 1 1 2 2:1.0                 => t:2: a coflow is
      [[1,100],[2,101]]                   => ambiguous
      [["a",7],["b",3]]                   => ambiguous
      {"a":[1,2],"b":[3]}                 => --json-path among '/a', '/b'
      {"a":[1,~2                          => t:2: the JSON is truncated
      {"a":1}                             => no array of requests
      [1,[2]]                             => mix labels
      <!DOCTYPE html>~<html>              => web page
      src,dst,prob~a,b,x                  => t:2: 'x' is not a probability
      """)
  void isRefusedWithItsCause(String text, String reason) {
    assertThatThrownBy(() -> Reads.of(lines(text)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '´',
      textBlock =
          """
      src,dst,Time (ms),bytes~a,b,1700000000000.5,9~a,c,1700000000002,1e3      => a>b@0+9 a>c@1500000000+1000
      dst,date~a,2024-01-01T00:00:00Z~b,2024-01-01 01:00:00.000000001+0100     => a@0 b@1000
      1 2 100 50~2 1 7 53                                                      => 1>2@0+100 2>1@3000+7
      5 2~1 0 2 1 2 1 3:1.0~2 4 1 1 1 2:2                                      => 1>3@0+524288 2>3@0+524288 1>2@4000000000+2097152
      """)
  void timesAndSizesAreExact(String text, String requests) {
    assertThat(
            Reads.of(lines(text).getBytes(UTF_8), Reads.with(TraceOptions.Detail.REQUIRED))
                .requests())
        .isEqualTo(requests);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
      src,dst,timestamps~a,b,1        => --time-unit
      src,dst~a,b                     => no time to replay
      src;dst;time_s~a;b;1,500        => t:2: '1,500' is not a time
      src;dst;time_s;size~a;b;1;1.200 => whole number of bytes
      dst,date~a,01/02/2024           => is not a time
      """)
  void aReplayGuessesNothing(String text, String reason) {
    assertThatThrownBy(
            () -> Reads.of(lines(text).getBytes(UTF_8), Reads.with(TraceOptions.Detail.REQUIRED)))
        .hasMessageContaining(reason);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252"})
  void encodingsAndLineEndsChangeNothing(String encoding) {
    for (String mark :
        encoding.startsWith("w")
            ? List.of("")
            : encoding.contains("32") ? List.of("\ufeff") : List.of("", "\ufeff")) {
      for (String end : List.of("\n", "\r\n", "\r")) {
        byte[] bytes =
            (mark + "src,dst~€,b~~a,café").replace("~", end).getBytes(Charset.forName(encoding));
        assertThat(Reads.of(bytes, Reads.DETECT).requests()).isEqualTo("€>b a>café");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "#id,src,dst,pdf~1,0,1,0.75~2,1,2,2.5E-1",
        "0 0.75 0~0 0 0.25~0 0 0",
        ",0,1,2~0,0,0.75,0~1,0,0,0.25~2,0,0,0"
      })
  void aMatrixIsSampled(String text) {
    List<String> requests = List.of(Reads.of(lines(text)).requests().split(" "));
    assertThat(requests).hasSize(10_000).containsOnly("0>1", "1>2");
    assertThat(Collections.frequency(requests, "0>1")).isBetween(7350, 7650);
  }

  @Test
  void limitsAreStated() {
    assertThatThrownBy(() -> Reads.of("a\n" + "x".repeat(5 << 20)))
        .hasMessageContaining("t:2: a line may have");
    assertThatThrownBy(() -> Reads.of("x".repeat(1025)))
        .hasMessageContaining("a label may have 1024");
    assertThatThrownBy(() -> Reads.of("[".repeat(100_000))).hasMessageContaining("nested 200 deep");
  }

  @Test
  void rowsBeyondTheSampleAreRead() {
    String rows =
        IntStream.range(0, 5000)
            .mapToObj(i -> i % 7 + "," + (7 + i % 5) + "\n")
            .collect(Collectors.joining());
    assertThat(Reads.of("12,5000\n" + rows).requests())
        .isEqualTo(Reads.of(rows).requests())
        .isEqualTo(Reads.of("src,dst\n" + rows).requests())
        .endsWith(" 1>11");
  }
}
