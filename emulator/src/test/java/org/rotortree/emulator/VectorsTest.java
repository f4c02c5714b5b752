package org.rotortree.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.rotortree.metrics.Result;

/** Right answers for small trees, from an independent implementation. */
class VectorsTest {
  static Stream<Arguments> cases() throws IOException {
    List<Arguments> cases = new ArrayList<>();
    for (JsonNode vector :
        new ObjectMapper().readTree(VectorsTest.class.getResource("/vectors.json").openStream())) {
      Stream.of("model", "virtual", "live")
          .forEach(engine -> cases.add(Arguments.of(engine, vector)));
    }
    return cases.stream();
  }

  private static List<String> texts(JsonNode array) {
    return StreamSupport.stream(array.spliterator(), false).map(JsonNode::asText).toList();
  }

  @ParameterizedTest(name = "{index} on {0}")
  @MethodSource("cases")
  void everyEngineGivesTheRightAnswer(String engine, JsonNode vector) {
    Result result =
        Emulators.run(
            Emulators.serving(
                    vector.get("depth").asInt(), texts(vector.get("trace")).toArray(String[]::new))
                .set("engine", engine)
                .set("algorithm", vector.get("algorithm").asText())
                .set("swap-plan", vector.get("swapPlan").asText()));
    assertThat(result.accessCost()).isEqualTo(vector.get("accessCost").asLong());
    assertThat(result.swaps()).isEqualTo(vector.get("swaps").asLong());
    if (vector.has("placement")) {
      assertThat(result.placement()).isEqualTo(texts(vector.get("placement")));
    }
    if (vector.has("rotors")) {
      assertThat(result.rotors()).isEqualTo(vector.get("rotors").asText());
    }
  }
}
