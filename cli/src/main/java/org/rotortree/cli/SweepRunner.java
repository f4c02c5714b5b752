package org.rotortree.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.rotortree.emulator.internal.cluster.ClusterKeys;
import org.rotortree.emulator.internal.engine.Crew;
import org.rotortree.emulator.internal.engine.Placement;
import org.rotortree.emulator.internal.engine.RunControl;
import org.rotortree.emulator.internal.engine.Setup;
import org.rotortree.emulator.internal.run.Catalog;
import org.rotortree.emulator.internal.run.RunPlan;
import org.rotortree.emulator.internal.run.Runner;
import org.rotortree.emulator.internal.run.Setups;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.Setting;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.internal.Digests;
import org.rotortree.metrics.internal.Fields;
import org.rotortree.metrics.internal.Json;
import org.rotortree.metrics.internal.RunResult;
import org.rotortree.metrics.internal.SweepPage;
import org.rotortree.metrics.internal.SweepResults;
import org.rotortree.metrics.internal.Tables;
import org.rotortree.metrics.internal.TreeResult;
import org.rotortree.traffic.internal.read.TraceReader;

/** Runs what a sweep's folder still lacks, and writes its tables. */
final class SweepRunner implements AutoCloseable {
  // How a sweep runs does not make it another sweep. Files count by their content.
  private static final List<Setting<?>> INCIDENTAL =
      List.of(Keys.THREADS, Keys.STALL_TIMEOUT, Keys.PLUGIN, Keys.TRACE, Keys.PLACEMENT);

  private final Sweep sweep;
  private final Workloads workloads = new Workloads();
  private final Map<List<Path>, Catalog> catalogs = new ConcurrentHashMap<>();
  private final Set<String> remarks = new LinkedHashSet<>();
  private final Map<Integer, String> failures = new ConcurrentSkipListMap<>();
  private final long[] requests;
  private final String fingerprint;
  private int threads = Integer.MAX_VALUE;

  /** Checks every point, so that none is refused hours later. */
  SweepRunner(Sweep sweep) {
    this.sweep = sweep;
    requests = new long[sweep.points().size()];
    MessageDigest digest = Digests.sha256();
    try {
      for (int point = 0; point < requests.length; point++) {
        digest.update(check(point).getBytes(UTF_8));
      }
    } catch (RuntimeException e) {
      close();
      throw e;
    }
    fingerprint = HexFormat.of().formatHex(digest.digest());
  }

  /**
   * Returns all that decides the point's results. Journals store its digest, so it must not change.
   */
  private String check(int point) {
    Settings settings = sweep.run(point * sweep.repetitions());
    if (settings.has(Keys.TRACE)
        && settings.get(Keys.TRACE).toString().equals(TraceReader.STANDARD_INPUT)) {
      throw settings.refuse(
          Keys.TRACE, "a sweep needs its trace in a file, so that it can carry on");
    }
    if (!ClusterKeys.wanted(settings)) {
      Runner.requireLocal(settings);
    }
    return withPlan(
        settings,
        plan -> {
          requests[point] = plan.workload().requests();
          threads = Math.min(threads, plan.threads());
          remarks.addAll(plan.remarks());
          return Json.line(
              List.of(
                  sweep.repetitions(),
                  settings.only(Keys.ALL).without(INCIDENTAL).texts(),
                  plan.workload().trace().map(trace -> trace.facts().sha256()).orElse(""),
                  plan.setup().placement() instanceof Placement.Listed listed
                      ? listed.labels()
                      : settings.get(Keys.PLACEMENT),
                  settings.all(Keys.PLUGIN).stream().map(Digests::ofFile).toList()));
        });
  }

  <T> T withPlan(Settings settings, Function<RunPlan, T> use) {
    Setup setup =
        Setups.of(
            settings,
            catalogs.computeIfAbsent(
                settings.all(Keys.PLUGIN), jars -> Catalog.BUILT_IN.withPlugins(settings)));
    return workloads.with(settings, workload -> use.apply(RunPlan.of(settings, setup, workload)));
  }

  Sweep sweep() {
    return sweep;
  }

  /** Why the first run that failed did so. */
  Optional<String> failure() {
    return failures.values().stream()
        .findFirst()
        .map(
            first ->
                failures.size() + " of " + sweep.runs() + " runs failed; the first, at " + first);
  }

  SweepResults run(Path path, boolean overwrite, Session session) {
    OutputFolder folder = OutputFolder.claimResumable(path, SweepJournal.NAME, overwrite);
    try (SweepJournal journal = SweepJournal.open(path, fingerprint, overwrite)) {
      remarks.forEach(session::note);
      int[] open =
          IntStream.range(0, sweep.runs()).filter(run -> journal.row(run).isEmpty()).toArray();
      if (open.length < sweep.runs()) {
        session.note(
            sweep.name()
                + ": "
                + (sweep.runs() - open.length)
                + " of "
                + sweep.runs()
                + " runs are already done");
      }
      if (open.length > 0) {
        Runner runner = session.runner(sweep.settings());
        session.watching(
            Arrays.stream(open).mapToLong(run -> requests[run / sweep.repetitions()]).sum(),
            control -> {
              Crew.run(
                  open.length,
                  () -> runner.width(threads),
                  control::stopped,
                  turn -> runOne(open[turn], open.length >= threads, runner, control, journal));
              return true;
            });
      }
      SweepResults results = results(journal);
      folder.csv(OutputFolder.RUNS, results.runs());
      folder.csv(OutputFolder.MEANS, results.means());
      folder.text(OutputFolder.SUMMARY, results.toJson() + "\n");
      folder.report(SweepPage.of(sweep.name(), results));
      if (overwrite) {
        folder.finish();
      }
      return results;
    }
  }

  private void runOne(
      int run, boolean alone, Runner runner, RunControl control, SweepJournal journal) {
    Settings settings = alone ? sweep.run(run).with(Keys.THREADS, 1) : sweep.run(run);
    RunResult result = withPlan(settings, plan -> runner.run(plan, control));
    result.failure().ifPresent(reason -> failures.put(run, sweep.describe(run) + ": " + reason));
    if (!result.partial()) {
      journal.add(
          run,
          new Fields()
              .with("repetition", run % sweep.repetitions() + 1)
              .with("seed", result.facts().seed())
              .with("trees", result.trees())
              .with("elements", result.treeResults().stream().mapToLong(TreeResult::elements).sum())
              .withAll(Tables.totals(result)));
    }
  }

  private SweepResults results(SweepJournal journal) {
    int each = sweep.repetitions();
    return new SweepResults(
        sweep.axes(),
        IntStream.range(0, requests.length)
            .mapToObj(
                point ->
                    new SweepResults.Point(
                        sweep.points().get(point).place(),
                        IntStream.range(point * each, (point + 1) * each)
                            .boxed()
                            .flatMap(run -> journal.row(run).stream())
                            .toList()))
            .filter(point -> !point.rows().isEmpty())
            .toList(),
        sweep.runs());
  }

  @Override
  public void close() {
    workloads.close();
  }
}
