package org.rotortree.cli.paper;

import static org.rotortree.cli.paper.Measurements.ADJUSTING;
import static org.rotortree.cli.paper.Measurements.ALL;
import static org.rotortree.cli.paper.Measurements.HALF;
import static org.rotortree.cli.paper.Measurements.MAX;
import static org.rotortree.cli.paper.Measurements.OBLIVIOUS;
import static org.rotortree.cli.paper.Measurements.OPT;
import static org.rotortree.cli.paper.Measurements.RANDOM;
import static org.rotortree.cli.paper.Measurements.ROTOR;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rotortree.cli.paper.Measurements.Slice;
import org.rotortree.metrics.Measure;

/**
 * The claims of the paper's section 6. Its words "similar" and "marginally" are read as within 25%.
 */
public final class Claims {
  private static final double SIMILAR = 1.25;
  private static final double[] ENTROPIES = {
    15.95, 15.94, 15.91, 15.87, 15.81, 15.67, 15.16, 11.07, 6.47, 3.88, 2.63, 1.92
  };
  static final String NOT_FULL = "needs the full size";

  private Claims() {}

  public static List<Claim> judge(Measurements all) {
    Slice temporal = all.slice(Measurements.TEMPORAL, "repeat");
    Slice spatial = all.slice(Measurements.SPATIAL, "zipf");
    Claim entropies = entropies(temporal, spatial);
    return Stream.of(
            List.of(all.fullSize() ? entropies : entropies.untested(NOT_FULL), size(all)),
            temporal(temporal),
            spatial(spatial),
            rotorPush(all, temporal, spatial),
            CorpusClaims.judge(all))
        .flatMap(List::stream)
        .toList();
  }

  private static Claim entropies(Slice temporal, Slice spatial) {
    double[] found =
        across(temporal, spatial, (by, value) -> by.estimate(value, ROTOR, Measure.ENTROPY).mean());
    double[] gaps =
        IntStream.range(0, found.length)
            .mapToDouble(i -> Math.abs(found[i] - ENTROPIES[i]))
            .toArray();
    return Claim.judged(
        "entropies",
        "The twelve entropies are 15.95 to 15.16, and 11.07 to 1.92 bits",
        "each within 0.02",
        decimal(found[0])
            + " to "
            + decimal(found[6])
            + ", and "
            + decimal(found[7])
            + " to "
            + decimal(found[11])
            + String.format(
                Locale.ROOT, "; at most %.3f off", Arrays.stream(gaps).max().orElseThrow()),
        Arrays.stream(gaps).mapToObj(gap -> gap <= 0.02));
  }

  private static Claim size(Measurements all) {
    List<Slice> slices =
        List.of(
            all.slice(Measurements.SIZE, "depth", "repeat", "0.9"),
            all.slice(Measurements.SIZE, "depth", "zipf", "2.2"));
    Function<Slice, List<String>> gaining =
        slice ->
            ADJUSTING.stream()
                .filter(
                    algorithm ->
                        falls(slice.values(), depth -> slice.excess(depth, algorithm).mean()))
                .toList();
    return Claim.judged(
        "q1-size",
        "The benefit of adjusting grows with the tree",
        "cost minus Static-Oblivious's falls at every size, for each algorithm and locality",
        "so for "
            + String.join(", ", gaining.apply(slices.get(0)))
            + " at p = 0.9; for "
            + String.join(", ", gaining.apply(slices.get(1)))
            + " at a = 2.2",
        slices.stream().flatMap(slice -> ADJUSTING.stream().map(gaining.apply(slice)::contains)));
  }

  private static List<Claim> temporal(Slice by) {
    Predicate<String> leads = p -> leads(by, p, HALF, MAX, OPT, OBLIVIOUS);
    ToDoubleFunction<String> half = p -> by.total(p, HALF) / by.total(p, ROTOR);
    ToDoubleFunction<String> max =
        p ->
            by.estimate(p, MAX, Measure.SWAPS).mean() / by.estimate(p, ROTOR, Measure.SWAPS).mean();
    return List.of(
        exploits("q2-locality", "temporal", by),
        Claim.judged(
            "q2-crossover",
            "Rotor-Push and Random-Push beat all others a little after p = 0.75",
            "not yet at 0.75, and so at 0.9",
            "Rotor-Push %s; Static-Opt %s"
                .formatted(totalsAt(by, ROTOR, "0.75", "0.9"), totalsAt(by, OPT, "0.75", "0.9")),
            Stream.of(!leads.test("0.75") && leads.test("0.9"))),
        Claim.judged(
            "q2-move-half",
            "Move-Half costs marginally more",
            "1 to 1.25 times Rotor-Push's total, at each p",
            "Move-Half "
                + totalsAt(by, HALF, "0", "0.75", "0.9")
                + "; Rotor-Push "
                + totalsAt(by, ROTOR, "0", "0.75", "0.9"),
            by.values().stream()
                .map(p -> half.applyAsDouble(p) >= 1 && half.applyAsDouble(p) <= SIMILAR)),
        Claim.judged(
            "q2-max-push",
            "Max-Push's adjustment cost is high throughout",
            "over twice Rotor-Push's swaps, at each p",
            range(by.values(), max) + " times",
            by.values().stream().map(p -> max.applyAsDouble(p) > 2)));
  }

  private static Claim exploits(String id, String kind, Slice by) {
    return Claim.judged(
        id,
        "All self-adjusting algorithms exploit " + kind + " locality",
        "total cost falls at every step, for each",
        totals(by),
        ADJUSTING.stream()
            .map(algorithm -> falls(by.values(), value -> by.total(value, algorithm))));
  }

  /** The range of each self-adjusting algorithm's total cost. */
  static String totals(Slice by) {
    return ADJUSTING.stream()
        .map(name -> name + " " + range(by.values(), value -> by.total(value, name)))
        .collect(Collectors.joining("; "));
  }

  private static List<Claim> spatial(Slice by) {
    return List.of(
        exploits("q3-locality", "spatial", by),
        Claim.judged(
            "q3-pays",
            "Adjusting pays from a = 1.6",
            "Rotor-Push is below Static-Oblivious from 1.6 on, and not before",
            "Rotor-Push "
                + totalsAt(by, ROTOR, "1.3", "1.6")
                + "; Static-Oblivious "
                + range(by.values(), a -> by.total(a, OBLIVIOUS)),
            by.values().stream()
                .map(a -> (by.excess(a, ROTOR).mean() < 0) == (Double.parseDouble(a) >= 1.6))),
        Claim.judged(
            "q3-static-opt",
            "Static-Opt is best at every a",
            "the lowest total, at each a",
            "Static-Opt " + range(by.values(), a -> by.total(a, OPT)),
            by.values().stream()
                .map(a -> ALL.stream().allMatch(other -> by.total(a, OPT) <= by.total(a, other)))),
        Claim.judged(
            "q3-max-push",
            "Max-Push is similar to Rotor-Push under spatial locality",
            "within 25% at each a, in access cost and in total",
            "access cost "
                + range(by.values(), a -> by.access(a, MAX) / by.access(a, ROTOR))
                + " times; total "
                + range(by.values(), a -> by.total(a, MAX) / by.total(a, ROTOR))
                + " times, and "
                + totalsAt(by, MAX, "1.6"),
            by.values().stream()
                .flatMap(
                    a ->
                        Stream.of(
                            similar(by.access(a, MAX), by.access(a, ROTOR)),
                            similar(by.total(a, MAX), by.total(a, ROTOR))))));
  }

  private static List<Claim> rotorPush(Measurements all, Slice temporal, Slice spatial) {
    Slice least = all.slice(Measurements.COMBINED, "repeat", "zipf", "1.001");
    Slice most = all.slice(Measurements.COMBINED, "repeat", "zipf", "2.2");
    double both = most.excess("0.9", ROTOR).mean();
    double temporalOnly = least.excess("0.9", ROTOR).mean();
    double spatialOnly = most.excess("0", ROTOR).mean();
    long requests = all.differences().values().stream().mapToLong(Long::longValue).sum();
    long beyond =
        all.differences().entrySet().stream()
            .filter(entry -> Math.abs(entry.getKey()) > 4)
            .mapToLong(Map.Entry::getValue)
            .sum();
    double mean =
        all.differences().entrySet().stream()
                .mapToDouble(entry -> (double) entry.getKey() * entry.getValue())
                .sum()
            / requests;
    double[] gaps =
        across(
            temporal,
            spatial,
            (by, value) -> Math.abs(by.total(value, RANDOM) / by.total(value, ROTOR) - 1));
    return List.of(
        Claim.judged(
            "q4-combined",
            "Both localities together save more than either",
            "the saving at p = 0.9, a = 2.2 exceeds that at either alone",
            "%s per request, against %s (a = 1.001) and %s (p = 0)"
                .formatted(decimal(-both), decimal(-temporalOnly), decimal(-spatialOnly)),
            Stream.of(both < temporalOnly, both < spatialOnly)),
        Claim.judged(
            "q4-means",
            "Rotor-Push and Random-Push cost almost the same",
            "totals within 2%, at each p and a",
            "at most " + decimal(100 * Arrays.stream(gaps).max().orElseThrow()) + "% apart",
            Arrays.stream(gaps).mapToObj(gap -> gap <= 0.02)),
        Claim.judged(
            "q4-difference",
            "Their access costs differ by at most 4 per request, with a mean near 0",
            "no request beyond 4; a mean within 0.01",
            String.format(
                Locale.ROOT,
                "from %d to %d, with %,d of %,d beyond 4; mean %.4f",
                all.differences().firstKey(),
                all.differences().lastKey(),
                beyond,
                requests,
                mean),
            Stream.of(beyond == 0, Math.abs(mean) <= 0.01)));
  }

  private static double[] across(Slice one, Slice other, ToDoubleBiFunction<Slice, String> figure) {
    return Stream.of(one, other)
        .flatMapToDouble(by -> by.values().stream().mapToDouble(at -> figure.applyAsDouble(by, at)))
        .toArray();
  }

  /** To two places, as the paper gives its figures. */
  private static String decimal(double value) {
    return String.format(Locale.ROOT, "%,.2f", value);
  }

  /** Whether Rotor-Push and Random-Push both cost less than each of these. */
  static boolean leads(Slice by, String value, String... others) {
    double dearer = Math.max(by.total(value, ROTOR), by.total(value, RANDOM));
    return Stream.of(others).allMatch(other -> dearer < by.total(value, other));
  }

  static boolean similar(double a, double b) {
    return Math.max(a, b) <= SIMILAR * Math.min(a, b);
  }

  private static boolean falls(List<String> values, ToDoubleFunction<String> cost) {
    return IntStream.range(1, values.size())
        .allMatch(i -> cost.applyAsDouble(values.get(i)) < cost.applyAsDouble(values.get(i - 1)));
  }

  static String range(List<String> values, ToDoubleFunction<String> figure) {
    DoubleSummaryStatistics all = values.stream().mapToDouble(figure).summaryStatistics();
    return decimal(all.getMin()) + " to " + decimal(all.getMax());
  }

  private static String totalsAt(Slice by, String algorithm, String... values) {
    return Stream.of(values)
        .map(value -> decimal(by.total(value, algorithm)) + " at " + value)
        .collect(Collectors.joining(", "));
  }
}
