package org.rotortree.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rotortree.NotState;

@Timeout(60)
class RawLinksTest {
  // The search calls the script from several threads.
  @NotState private final List<String> got = new CopyOnWriteArrayList<>();
  private static final List<Integer> BURST = IntStream.range(0, 1000).boxed().toList();

  /** What node 2 gets of a burst from the root. The run itself may fail, as nothing is repeated. */
  private static List<Integer> received(boolean raw, String fault, Object value) {
    List<Integer> got = new ArrayList<>();
    Scripted burst =
        Scripted.of(
            (node, message) -> {
              if (node.id() == 2) {
                got.add(Integer.valueOf(message.body()));
              } else if (got.isEmpty()) {
                got.add(-1);
                BURST.forEach(i -> node.send(2, message.request(), i.toString()));
              }
            });
    // Under this seed the request itself reaches the root.
    Emulation run = (raw ? burst.raw() : burst).timed().seed(2).set(fault, value);
    assertThat(catchThrowable(() -> Emulators.run(run))).hasMessageStartingWith("deadlock");
    return got.subList(1, got.size());
  }

  @Test
  void rawMessagesAreLost() {
    assertThat(received(true, "loss", 0.1)).hasSizeBetween(850, 950).isSorted();
  }

  @Test
  void rawMessagesAreDuplicated() {
    assertThat(received(true, "duplicate", 0.1)).hasSizeBetween(1050, 1150).containsAll(BURST);
  }

  @Test
  void rawMessagesAreOvertaken() {
    assertThat(received(true, "jitter", "5us"))
        .isNotEqualTo(BURST)
        .containsExactlyInAnyOrderElementsOf(BURST);
  }

  @ParameterizedTest
  @CsvSource({"loss, 0.1", "duplicate, 0.1", "jitter, 5us"})
  void otherProtocolsSeeNoFault(String fault, String value) {
    assertThat(received(false, fault, value)).isEqualTo(BURST);
  }

  @Test
  void theCheckerLosesOnlyRawMessages() {
    Scripted trusting = Scripted.of((node, message) -> Scripted.serve(node, message.request()));
    assertThat(trusting.check().faults(2).verify().complete()).isTrue();
    assertThat(trusting.raw().check().verify().complete()).isTrue();
    assertThat(trusting.raw().check().faults(1).run().replayFile().orElseThrow())
        .contains("no-deadlock", "lose 0>1");
  }

  @ParameterizedTest
  @CsvSource({"duplicate 1>2, a, a", "1>2 past 1, b, a"})
  void theCheckerDuplicatesAndOvertakes(
      String fault, String first, String second, @TempDir Path folder) throws IOException {

    Scripted pair =
        Scripted.of(
            (node, message) -> {
              if (node.id() == 2) {
                got.add(message.body());
              } else {
                node.send(2, message.request(), "a");
                node.send(2, message.request(), "b");
                Scripted.serve(node, message.request());
              }
            });
    String stored = pair.raw().check().depth(1).faults(1).run().replayFile().orElseThrow();
    Path file =
        Files.writeString(
            folder.resolve("steps.json"),
            stored.replaceFirst(
                "(?s)\"steps\".*]", "\"steps\": [\"e1\", \"0>1\", \"" + fault + "\"]"));
    got.clear();
    assertThat(Check.of(pair.raw()).replay(file).run().violatedRule()).isEmpty();
    assertThat(got).startsWith(first, second);
    assertThatThrownBy(() -> Check.of(pair).replay(file).run())
        .hasMessageContaining("step 3 cannot happen");
  }
}
