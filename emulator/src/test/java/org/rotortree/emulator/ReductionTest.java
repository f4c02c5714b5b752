package org.rotortree.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The reduced search against the plain one. {@code -Dseeds=5000} tries more protocols. */
class ReductionTest {
  private static final long FIRST = Long.getLong("firstSeed", 45);
  private static final long SEEDS = Long.getLong("seeds", 45);

  @TempDir Path folder;

  private static long number(Verdict verdict, String key) throws IOException {
    return new ObjectMapper().readTree(verdict.toJson()).required(key).asLong();
  }

  private void assertReplays(Check check, Verdict verdict) throws IOException {
    Path file = Files.writeString(folder.resolve("steps.json"), verdict.replayFile().orElseThrow());
    assertThat(check.replay(file).run().violatedRule())
        .as(verdict.toString())
        .isEqualTo(verdict.violatedRule());
  }

  @Test
  void bothSearchesGiveTheSameVerdict() throws IOException {
    Map<String, Integer> verdicts = new TreeMap<>();
    for (long seed = FIRST; seed < FIRST + SEEDS; seed++) {
      RareOrderCase shape = RareOrderCase.of(seed);
      List<String> trigger = shape.rareHistory();
      String name = shape + " after " + trigger;
      Verdict plain = shape.check(trigger).set("reduction", "none").run();
      Verdict reduced = shape.check(trigger).run();
      assertThat(reduced.violatedRule()).as(name).isEqualTo(plain.violatedRule());
      if (plain.violatedRule().isEmpty()) {
        assertThat(reduced.complete() && plain.complete()).as(name).isTrue();
      } else {
        assertThat(shape.flaw()).as(name).isNotEqualTo(RareOrderCase.Flaw.NONE);
        // A flaw that is missed in one sequence may still be found in a later one.
        assertThat(number(reduced, "sequencesCovered"))
            .as(name)
            .isEqualTo(number(shape.withoutReduction().check(trigger).run(), "sequencesCovered"));
        assertReplays(shape.check(trigger), reduced);
      }
      verdicts.merge(plain.violatedRule().orElse("none"), 1, Integer::sum);
    }
    assertThat(verdicts)
        .containsOnlyKeys(
            "none",
            "no-exception",
            "no-deadlock",
            "sequential-result",
            "delivered-once",
            "elements-conserved",
            "own-rule");
  }

  @Test
  void theyAgreeOnCyclesAndTimersAndNoRandomOrderRefutesAProof() throws IOException {
    Map<String, Integer> verdicts = new TreeMap<>();
    for (long seed = FIRST; seed < FIRST + SEEDS; seed++) {
      Check check = new TokenGame(seed).check();
      Verdict plain = check.set("reduction", "none").run();
      Verdict reduced = check.run();
      assertThat(reduced.violatedRule()).as("seed %d", seed).isEqualTo(plain.violatedRule());
      if (plain.violatedRule().isEmpty()) {
        assertThat(reduced.complete() && plain.complete()).as("seed %d", seed).isTrue();
        Verdict sampled = check.set("mode", "random").set("orders", 50).run();
        assertThat(sampled.violatedRule()).as("seed %d: %s", seed, sampled).isEmpty();
      } else {
        assertReplays(check, reduced);
      }
      String kind =
          reduced.toString().contains("steps form a cycle") ? "none, with cycles" : "none";
      verdicts.merge(plain.violatedRule().orElse(kind), 1, Integer::sum);
    }
    System.out.println("Verdicts on token games: " + verdicts);
    assertThat(verdicts).containsKeys("none", "none, with cycles", "no-deadlock", "no-exception");
  }

  @Test
  void threadsChangeNothing() {
    for (long seed = 0; seed < RareOrderCase.Flaw.values().length; seed++) {
      RareOrderCase shape = RareOrderCase.of(seed);
      Check check = shape.check(shape.rareHistory());
      String alone = check.set("threads", 1).run().toJson();
      assertThat(check.set("threads", 2).run().toJson()).isEqualTo(alone);
      assertThat(check.set("threads", 5).run().toJson()).isEqualTo(alone);
    }
  }
}
