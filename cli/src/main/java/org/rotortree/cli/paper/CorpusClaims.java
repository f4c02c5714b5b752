package org.rotortree.cli.paper;

import static java.util.Objects.requireNonNull;
import static org.rotortree.cli.paper.Claims.range;
import static org.rotortree.cli.paper.Claims.similar;
import static org.rotortree.cli.paper.Measurements.HALF;
import static org.rotortree.cli.paper.Measurements.MAX;
import static org.rotortree.cli.paper.Measurements.OPT;
import static org.rotortree.cli.paper.Measurements.RANDOM;
import static org.rotortree.cli.paper.Measurements.ROTOR;

import java.util.List;
import java.util.StringJoiner;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rotortree.cli.paper.Measurements.Slice;

/** The paper's claims about its five texts. */
final class CorpusClaims {
  private static final List<String> CORPUS_SIZES =
      List.of("7218/3128781", "6962/590592", "8873/261829", "6225/361994", "10303/1627137");

  private CorpusClaims() {}

  static List<Claim> judge(Measurements all) {
    Slice by =
        all.hasCorpus() ? all.slice(Measurements.CORPUS, "trace") : new Slice("trace", List.of());
    List<String> texts = by.values();
    List<String> sizes =
        texts.stream()
            .map(text -> by.at(text, ROTOR).rows().get(0))
            .map(row -> row.get("elements") + "/" + row.get("requests"))
            .toList();
    ToDoubleFunction<String> temporal =
        text -> requireNonNull(all.complexities().get(text)).temporalComplexity();
    ToDoubleFunction<String> other =
        text -> requireNonNull(all.complexities().get(text)).nonTemporalComplexity();
    Claim size =
        Claim.judged(
            "q5-sizes",
            "The texts have 6,225 to 10,303 elements and 261,829 to 3,128,781 requests",
            "each exactly",
            String.join(", ", sizes),
            IntStream.range(0, sizes.size())
                .mapToObj(i -> sizes.get(i).equals(CORPUS_SIZES.get(i))));
    return Stream.of(
            all.fullSize() ? size : size.untested(Claims.NOT_FULL),
            within(
                "q5-temporal",
                "Their temporal complexity is 0.3 to 0.5",
                texts,
                temporal,
                0.3,
                0.5),
            within(
                "q5-non-temporal",
                "Their non-temporal complexity is 0.8 to 1",
                texts,
                other,
                0.8,
                1),
            best(by),
            access(by),
            adjustment(by))
        .map(claim -> all.hasCorpus() ? claim : claim.untested("needs --corpus"))
        .toList();
  }

  private static Claim within(
      String id,
      String claim,
      List<String> texts,
      ToDoubleFunction<String> figure,
      double low,
      double high) {
    return Claim.judged(
        id,
        claim,
        "for each text",
        range(texts, figure),
        texts.stream().mapToDouble(figure).mapToObj(value -> value >= low && value <= high));
  }

  private static Claim best(Slice by) {
    return Claim.judged(
        "q5-best",
        "Rotor-Push and Random-Push are the best self-adjusting algorithms there",
        "both below the other two and within 25% of each other, for each text",
        Claims.totals(by),
        by.values().stream()
            .map(
                text ->
                    similar(by.total(text, ROTOR), by.total(text, RANDOM))
                        && Claims.leads(by, text, HALF, MAX)));
  }

  private static Claim access(Slice by) {
    StringJoiner ranges = new StringJoiner("; ");
    Stream.Builder<Boolean> outcomes = Stream.builder();
    for (String algorithm : List.of(ROTOR, RANDOM, HALF)) {
      String range = range(by.values(), text -> by.access(text, algorithm) / by.access(text, OPT));
      ranges.add(algorithm + " " + range + " times");
      for (String text : by.values()) {
        outcomes.add(similar(by.access(text, algorithm), by.access(text, OPT)));
      }
    }
    return Claim.judged(
        "q5-access",
        "Their access cost, and Move-Half's, is similar to Static-Opt's",
        "within 25%, for each text and algorithm",
        ranges.toString(),
        outcomes.build());
  }

  private static Claim adjustment(Slice by) {
    return Claim.judged(
        "q5-adjustment",
        "Adjustment cost stays high on the texts",
        "Rotor-Push makes more swaps than hops, for each text",
        range(by.values(), text -> by.total(text, ROTOR) / by.access(text, ROTOR) - 1)
            + " swaps per hop",
        by.values().stream().map(text -> by.total(text, ROTOR) > 2 * by.access(text, ROTOR)));
  }
}
