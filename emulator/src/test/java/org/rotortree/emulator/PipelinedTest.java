package org.rotortree.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.rotortree.protocol.Protocols;
import org.rotortree.topology.Algorithms;
import org.rotortree.topology.SwapPlan;

class PipelinedTest {
  @Property(seed = "3", tries = 250)
  void endsAsTheModelDoesUnderAnyTiming(
      @ForAll Algorithms algorithm,
      @ForAll SwapPlan plan,
      @ForAll @IntRange(max = 6) int depth,
      @ForAll @IntRange(min = 1, max = 80) int window,
      @ForAll @IntRange(min = 1, max = 3) int adjustEvery,
      @ForAll boolean repeats,
      @ForAll long seed) {
    Assume.that(algorithm.pushesOnly());
    Emulation emulation =
        Emulation.defaults()
            .protocol(Protocols.pipelined())
            .algorithm(algorithm)
            .depth(depth)
            .requests(150)
            .seed(seed)
            .set("window", window)
            .set("swap-plan", plan)
            .set("adjust-every", adjustEvery)
            .set("repeat", repeats ? 0.5 : 0)
            .set("final-state", true);
    assertThat(
            List.of(
                emulation,
                emulation.set("link", "sirius").set("jitter", "3us"),
                emulation.set("engine", "live")))
        .extracting(actors -> Emulators.outcome(Emulators.run(actors)))
        .containsOnly(Emulators.outcome(Emulators.run(emulation.set("engine", "model"))));
  }

  @Test
  void hasEightTimesTheVirtualThroughputOfSerial() {
    Emulation serial = Emulation.defaults().depth(15).requests(2000);
    assertThat(
            Emulators.run(serial).virtualSeconds().orElseThrow()
                / Emulators.run(serial.protocol(Protocols.pipelined()))
                    .virtualSeconds()
                    .orElseThrow())
        .isGreaterThan(8);
  }

  @Test
  void refusesTheAlgorithmsThatExchange() {
    assertThatThrownBy(
            () ->
                Emulators.run(
                    Emulation.defaults()
                        .protocol(Protocols.pipelined())
                        .algorithm(Algorithms.MAX_PUSH)))
        .hasMessageContaining("cannot run max-push");
  }

  @Test
  void theShippedProtocolsUseOnlyThePublicApi() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/main/java/org/rotortree/protocol"))) {
      assertThat(files)
          .isNotEmpty()
          .allSatisfy(file -> assertThat(file).content().doesNotContain(".internal", "pekko"));
    }
  }
}
