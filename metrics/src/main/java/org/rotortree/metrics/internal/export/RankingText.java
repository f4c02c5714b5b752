package org.rotortree.metrics.internal.export;

import static org.rotortree.metrics.internal.export.Ranking.OFFLINE;
import static org.rotortree.metrics.internal.export.Ranking.STATIC;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.rotortree.internal.Names;
import org.rotortree.metrics.Result;
import org.rotortree.metrics.internal.collect.TotalCost;
import org.rotortree.metrics.internal.format.Digits;
import org.rotortree.metrics.internal.format.TextTable;
import org.rotortree.topology.Algorithms;

/** Says which algorithm is cheapest, and up to which swap cost it beats the static tree. */
final class RankingText {
  private final Ranking ranking;
  private final String noun;
  private final List<String> lines = new ArrayList<>();

  private RankingText(Ranking ranking, String noun) {
    this.noun = noun;
    this.ranking = ranking;
  }

  /** A sentence a line. */
  static String of(Ranking ranking, boolean partial, String noun) {
    if (ranking.finished().isEmpty()) {
      return "PARTIAL: no algorithm finished, so none can be called cheapest.\n";
    }
    RankingText text = new RankingText(ranking, noun);
    if (partial) {
      text.lines.add(
          "PARTIAL: only " + names(ranking.finished()) + " finished; the others are not ranked.");
    }
    List<Result> best = ranking.cheapestOnline();
    if (!best.isEmpty()) {
      text.cheapest(best);
      text.againstStatic(best, partial);
    }
    ranking.find(OFFLINE).ifPresent(text::offline);
    return String.join("\n", text.lines) + "\n";
  }

  private void cheapest(List<Result> best) {
    String cost = ", at " + each(best.get(0)) + " a " + noun + ".";
    if (ranking.online().size() == 1) {
      lines.add("The only online algorithm here is " + names(best) + cost);
    } else if (best.size() == 1) {
      lines.add("The cheapest online algorithm is " + names(best) + cost);
    } else {
      lines.add("The cheapest online algorithms are " + names(best) + ", tied" + cost.substring(1));
    }
  }

  private void againstStatic(List<Result> best, boolean partial) {
    Optional<Result> fixed = ranking.find(STATIC);
    if (fixed.isEmpty()) {
      lines.add(
          partial
              ? "Without a finished run of " + STATIC + ", it is unknown whether adjusting pays."
              : "Add " + STATIC + " to --algorithms to learn whether adjusting pays.");
      return;
    }
    if (!best.contains(fixed.get())) {
      best.forEach(this::breakEven);
    } else if (ranking.online().size() > 1) {
      lines.add(
          "Adjusting does not pay here: nothing compared beats the static tree at a swap cost of "
              + TextTable.whole(fixed.get().swapCost())
              + ".");
      ranking.online().stream()
          .filter(run -> ranking.hopsSaved(run) > 0)
          .max(Comparator.comparingDouble(run -> ranking.breakEven(run).orElseThrow()))
          .ifPresentOrElse(this::breakEven, () -> lines.add("None saved any hops."));
    }
  }

  /** For a run that saved hops. Swap costs are whole, and a tie is no win. */
  private void breakEven(Result run) {
    String name = Names.printable(run.algorithm());
    if (run.swaps() == 0) {
      lines.add(name + " made no swaps, so it beats " + STATIC + " at any swap cost.");
    } else {
      long most = (ranking.hopsSaved(run) - 1) / run.swaps();
      lines.add(
          name
              + (most < run.swapCost() ? " would beat " : " beats ")
              + STATIC
              + (most == 0
                  ? " only with free swaps"
                  : " up to a swap cost of " + TextTable.whole(most))
              + ": a swap saved "
              + Digits.of(ranking.breakEven(run).orElseThrow())
              + " hops on average.");
    }
    // Only the paper's algorithms are known never to read the swap cost.
    if (Stream.of(Algorithms.values()).noneMatch(known -> known.id().equals(run.algorithm()))) {
      lines.add(
          "That holds for the moves it made here; at another --swap-cost it may make others.");
    }
  }

  private void offline(Result run) {
    lines.add(
        "%s costs %s, but knows all requests in advance and is arranged for free."
            .formatted(OFFLINE, each(run)));
  }

  private static String each(Result run) {
    return SummaryText.each(TotalCost.of(run), run);
  }

  static String names(List<? extends Result> runs) {
    return TextTable.listed(runs.stream().map(Result::algorithm).toList());
  }
}
