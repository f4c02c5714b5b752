package org.rotortree.emulator.internal.fabric.run;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.pekko.actor.typed.ActorSystem;
import org.rotortree.emulator.internal.sim.RunControl;
import org.rotortree.internal.Names;
import org.rotortree.internal.Picos;
import org.rotortree.metrics.internal.fabric.Capacity;
import org.rotortree.metrics.internal.fabric.FabricFacts;
import org.rotortree.metrics.internal.fabric.FabricRun;
import org.rotortree.metrics.internal.flows.FlowRecord;
import org.rotortree.metrics.internal.flows.LoadVerdict;
import org.rotortree.metrics.internal.format.Digits;
import org.rotortree.metrics.internal.format.TextTable;

/** Finds the highest steady load by bisection. */
public final class CapacitySearch {
  private static final double FIRST_LOAD = 0.4;
  private static final double WIDTH = 1.1;
  private static final int MOST_LOADS = 8;
  // A probe that is too short to tell is repeated with more flows, up to this many times its first
  // number.
  private static final int MOST_LENGTHENING = 16;

  /** Makes the same fabric at another load. */
  public interface Jobs {
    FabricJob at(double load, long flows, boolean probe);
  }

  private final Jobs jobs;
  private final long firstFlows;
  private final Function<FabricJob, FabricRun> runner;
  private final Consumer<String> notes;
  private final NavigableSet<Double> undecided = new TreeSet<>();
  private double steady;
  private double overloaded = 1;
  private long steadyFlows;
  private int probes;

  private CapacitySearch(
      Jobs jobs, long firstFlows, Function<FabricJob, FabricRun> runner, Consumer<String> notes) {
    this.jobs = jobs;
    this.firstFlows = firstFlows;
    this.runner = runner;
    this.notes = notes;
    steadyFlows = firstFlows;
  }

  /**
   * Returns a whole run at the steady end of the bracket, with the bracket; or else the probe that
   * was stopped or failed.
   */
  public static FabricRun run(
      Jobs jobs,
      long firstFlows,
      ActorSystem<?> system,
      RunControl control,
      Consumer<List<FlowRecord>> table) {
    CapacitySearch search =
        new CapacitySearch(
            jobs,
            firstFlows,
            job -> FabricRunner.run(job, system, control, flows -> {}, null),
            note -> control.noteOnce(note, ""));
    double load = FIRST_LOAD;
    for (int loads = 0; loads < MOST_LOADS && load > 0; loads++) {
      FabricRun ended = search.probe(load);
      if (ended.partial()) {
        return ended;
      }
      load = search.nextLoad();
    }
    FabricJob last =
        jobs.at(
            search.steady > 0 ? search.steady : search.lowestTried(), search.steadyFlows, false);
    FabricRun run = FabricRunner.run(last, system, control, table, null);
    return run.partial()
        ? run
        : run.withCapacity(
            new Capacity(search.steady, search.overloaded, bound(last, run), search.probes));
  }

  private double lowestTried() {
    return undecided.isEmpty() ? overloaded : Math.min(overloaded, undecided.first());
  }

  private FabricRun probe(double load) {
    long flows = firstFlows;
    while (true) {
      FabricRun run = runner.apply(jobs.at(load, flows, true));
      LoadVerdict verdict = run.counts().verdict();
      probes++;
      if (run.partial()) {
        return run;
      }
      if (verdict.answer() != LoadVerdict.Answer.TOO_SHORT
          || flows == MOST_LENGTHENING * firstFlows) {
        notes.accept(
            Names.printable(
                "%s with %s and seed %s, on %s ports: a load of %s is %s, by %s"
                    .formatted(
                        run.topology(),
                        run.transport(),
                        run.facts().seed(),
                        run.facts().ports(),
                        Digits.of(load),
                        Names.of(verdict.answer()).replace("too-short", "undecided"),
                        TextTable.counted(flows, "flow"))));
        switch (verdict.answer()) {
          case STEADY -> {
            steady = load;
            steadyFlows = flows;
          }
          case OVERLOADED -> overloaded = load;
          case TOO_SHORT -> undecided.add(load);
        }
        return run;
      }
      double longer =
          Picos.toSeconds(verdict.neededPicos()) / Math.max(1e-12, run.virtualSeconds());
      flows =
          Math.min(
              MOST_LENGTHENING * firstFlows,
              (long) ((double) flows * Math.max(2, Math.min(4, longer))));
    }
  }

  /** The middle of the wider gap beside an end of the bracket; 0 if both are narrow. */
  private double nextLoad() {
    undecided.removeIf(load -> load < steady || load > overloaded);
    double aboveSteady = lowestTried();
    double belowOverloaded = undecided.isEmpty() ? steady : undecided.last();
    boolean lower = aboveSteady * belowOverloaded >= overloaded * steady;
    double from = lower ? steady : belowOverloaded;
    double to = lower ? aboveSteady : overloaded;
    return to <= WIDTH * from
        ? 0
        : BigDecimal.valueOf(from == 0 ? to / 2 : Math.sqrt(from * to))
            .round(new MathContext(3))
            .doubleValue();
  }

  /** The circuits' total rate over the mean hops, as a load. */
  private static double bound(FabricJob job, FabricRun run) {
    FabricFacts facts = job.facts();
    double payloadShare = (double) facts.mtuBytes() / job.timing().fullBytes();
    double hostRate =
        (double) facts.racks() * facts.hosts() * (double) facts.conditions().hostBitsPerSecond();
    return payloadShare
        * Math.min(
            1,
            (double) facts.cost().ports()
                * (double) facts.bitsPerSecond()
                / run.meanHops()
                / hostRate);
  }
}
