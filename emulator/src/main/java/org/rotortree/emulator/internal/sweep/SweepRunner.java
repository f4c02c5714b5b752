package org.rotortree.emulator.internal.sweep;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.Monitor;
import org.rotortree.emulator.internal.cluster.ClusterOptions;
import org.rotortree.emulator.internal.engines.Engines;
import org.rotortree.emulator.internal.flows.Volume;
import org.rotortree.emulator.internal.output.Outputs;
import org.rotortree.emulator.internal.pipeline.Work;
import org.rotortree.emulator.internal.pipeline.WorkContext;
import org.rotortree.emulator.internal.plan.ClusterOptionsParser;
import org.rotortree.emulator.internal.settings.EagerPushDowns;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.OutputKeys;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.sim.RunControl;
import org.rotortree.metrics.internal.format.Fields;
import org.rotortree.metrics.internal.sweep.SweepTables;

/** Runs what a sweep's folder still lacks, and writes its tables. */
public final class SweepRunner implements Work<SweepRunner.Outcome> {
  /** Takes a finished run's row. It may block, which holds the sweep up. */
  public interface RowListener {
    void accept(Map<String, String> place, Map<String, Object> row);
  }

  /** The finished runs, their folder, and why the first run that failed did so. */
  public record Outcome(SweepTables tables, Path folder, Optional<String> failure) {}

  private final SweepGrid grid;
  private final Engines engines;
  private final Monitor monitor;
  private final @Nullable RowListener listener;
  private final SweepPlan plan;
  private final @Nullable ClusterOptions workers;
  private final Path path;
  private final Map<String, String> baseline;
  // Whether it carries on a journal of an earlier release, and so keeps its defaults.
  private final boolean earlierDefaults;
  private final boolean eagerPushDowns;
  private final SweepFolder folder;
  private final SweepJournal journal;
  private int failures;
  private int firstFailed = Integer.MAX_VALUE;
  private String firstFailure = "";

  /** The listener gets the rows that the folder holds already, and then each new one. */
  public SweepRunner(WorkContext context, SweepGrid grid, @Nullable RowListener listener) {
    this.grid = grid;
    engines = context.engines();
    monitor = context.monitor();
    Outputs outputs = context.outputs();
    this.listener = listener;
    baseline = SweepBaseline.of(grid);
    plan = new SweepPlan(grid, context.inputs(), outputs.inputs());
    Settings shared = grid.settings();
    workers = ClusterOptionsParser.ifWanted(shared);
    path = shared.find(OutputKeys.OUT).orElse(Path.of(grid.name() + "-results"));
    boolean afresh = shared.get(OutputKeys.OVERWRITE);
    String fingerprint =
        afresh
            ? plan.fingerprint
            : Stream.of(plan.fingerprint, plan.eagerFingerprint, plan.earlierFingerprint)
                .filter(one -> SweepFolder.carriesOn(path, one))
                .findFirst()
                .orElse(plan.fingerprint);
    eagerPushDowns = !fingerprint.equals(plan.fingerprint);
    earlierDefaults = eagerPushDowns && !fingerprint.equals(plan.eagerFingerprint);
    if (eagerPushDowns) {
      plan.remarks.add(
          path
              + " was begun by an earlier release, and keeps its defaults for "
              + (earlierDefaults
                  ? "--window, --row-order and --sizes-between"
                  : "--param " + EagerPushDowns.PARAMETER)
              + "; --overwrite starts again with today's");
    }
    folder = SweepFolder.open(path, outputs, fingerprint, grid.runs(), afresh);
    journal = folder.journal();
    if (grid.isOfFabrics() && journal.ofEarlierModel() && journal.finished() > 0) {
      plan.remarks.add(
          path
              + " was begun by an earlier release, so the times of its first rows came from an earlier model of the fabric; --overwrite runs them again");
    }
  }

  @Override
  public Set<String> remarks() {
    return plan.remarks;
  }

  @Override
  public Runs start() {
    IntStream.range(0, grid.runs()).forEach(this::publish);
    if (journal.finished() > 0) {
      monitor.note(
          "%s: %s of %s runs are already done"
              .formatted(grid.name(), journal.finished(), grid.runs()));
    }
    // Runs that differ only in what cannot affect them are made once.
    List<List<Integer>> open = new ArrayList<>();
    for (List<Integer> alike :
        IntStream.range(0, grid.runs())
            .boxed()
            .collect(Collectors.groupingBy(plan::firstLike, TreeMap::new, Collectors.toList()))
            .values()) {
      alike.stream()
          .filter(journal::has)
          .findFirst()
          .ifPresentOrElse(done -> keep(alike, journal.row(done)), () -> open.add(alike));
    }
    int spared = open.stream().mapToInt(alike -> alike.size() - 1).sum();
    if (spared > 0) {
      monitor.note(
          "%s: %s of %s runs reuse another run's figures, as they differ from it only in settings that cannot affect them"
              .formatted(grid.name(), spared, grid.runs()));
    }
    return new Runs(
        open.size(),
        open.stream()
            .map(alike -> plan.volume(alike.get(0)))
            .reduce(new Volume(0, 0), Volume::plus),
        plan.network.start(
            engines, open.isEmpty() ? null : workers, plan.threads, open.size(), monitor),
        (control, turn) -> run(open.get(turn), control));
  }

  private void run(List<Integer> alike, RunControl control) {
    Settings settings = grid.run(alike.get(0));
    SweptNetwork.Ran ran =
        plan.network.run(
            eagerPushDowns ? EagerPushDowns.keptIn(settings, path.toString()) : settings,
            earlierDefaults,
            control);
    ran.failure().ifPresent(reason -> alike.forEach(run -> fail(run, reason)));
    Fields figures = ran.figures();
    if (figures != null) {
      keep(
          alike,
          new Fields()
              .with("repetition", alike.get(0) % grid.repetitions() + 1)
              .with("seed", settings.get(Keys.SEED))
              .withAll(figures));
    }
  }

  private void keep(List<Integer> alike, Map<String, ?> row) {
    for (int run : alike) {
      if (!journal.has(run)) {
        journal.add(run, new Fields().withAll(row));
        publish(run);
      }
    }
  }

  private void publish(int run) {
    if (listener != null && journal.has(run)) {
      listener.accept(grid.point(run / grid.repetitions()).place(), journal.row(run));
    }
  }

  private synchronized void fail(int run, String reason) {
    failures++;
    if (run < firstFailed) {
      firstFailed = run;
      firstFailure = reason;
    }
  }

  @Override
  public synchronized Outcome write() {
    int each = grid.repetitions();
    SweepTables tables =
        new SweepTables(
            new SweepTables.Grid(
                List.copyOf(plan.axes), grid.dimensions(), grid.size(), grid.runs(), baseline),
            point ->
                new SweepTables.Runs(
                    grid.point(point).place(),
                    IntStream.range(point * each, (point + 1) * each)
                        .filter(journal::has)
                        .mapToObj(journal::row)),
            journal.finished());
    if (!folder.save(grid, tables, monitor.stopRequested())) {
      monitor.note(
          "the earlier results in "
              + path
              + " stay until this sweep ends; without --overwrite, it carries on");
    }
    return new Outcome(
        tables,
        path,
        failures == 0
            ? Optional.empty()
            : Optional.of(
                "%s of %s runs failed; the first, at %s: %s"
                    .formatted(failures, grid.runs(), grid.describe(firstFailed), firstFailure)));
  }

  @Override
  public void close() {
    folder.close();
  }
}
