package org.rotortree.cli.paper;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rotortree.emulator.Emulation;
import org.rotortree.emulator.Emulator;
import org.rotortree.emulator.Engine;
import org.rotortree.emulator.Monitor;
import org.rotortree.emulator.Option;
import org.rotortree.experiment.Export;
import org.rotortree.experiment.Inspection;
import org.rotortree.experiment.Sweep;
import org.rotortree.experiment.SweepResult;
import org.rotortree.experiment.SweepRow;
import org.rotortree.internal.Resources;
import org.rotortree.metrics.Result;
import org.rotortree.topology.Adjustment;
import org.rotortree.topology.Algorithm;
import org.rotortree.topology.Algorithms;
import org.rotortree.topology.Tree;

/**
 * Runs the paper's experiments, which are the sweeps of {@code conf/paper}, and what a sweep cannot
 * express.
 */
public final class Experiments {
  private static final List<String> SYNTHETIC =
      List.of(
          Measurements.SIZE,
          Measurements.TEMPORAL,
          Measurements.SPATIAL,
          Measurements.COMBINED,
          Measurements.UNIFORM);

  private final Map<String, Sweep> sweeps = new LinkedHashMap<>();
  private final List<Path> texts = new ArrayList<>();
  private final Emulator emulator;
  private final Monitor monitor;

  /** Refuses a corpus that lacks a text, which would otherwise show only at the end. */
  public Experiments(
      UnaryOperator<Sweep> overrides, Optional<Path> corpus, Emulator emulator, Monitor monitor) {
    this.emulator = emulator;
    this.monitor = monitor;
    for (String name :
        Stream.concat(SYNTHETIC.stream(), corpus.stream().map(folder -> Measurements.CORPUS))
            .toList()) {
      // The texts' names are relative to their sweep file.
      Path file = corpus.orElse(Path.of("")).resolve(name + ".conf");
      sweeps.put(
          name,
          overrides.apply(
              Sweep.parse(Resources.text("/org/rotortree/paper/" + name + ".conf"), file)));
    }
    firstRunOfEachText()
        .forEach(
            (text, run) -> {
              Export.forEach(run.requests(1), first -> {});
              texts.add(corpus.orElseThrow().resolve(text));
            });
  }

  /** The files that are read. */
  public List<Path> texts() {
    return texts;
  }

  private Map<String, Emulation> firstRunOfEachText() {
    Map<String, Emulation> byText = new LinkedHashMap<>();
    Sweep corpus = sweeps.get(Measurements.CORPUS);
    for (int run = 0; corpus != null && run < corpus.runs(); run++) {
      byText.putIfAbsent(requireNonNull(corpus.place(run).get("trace")), corpus.emulation(run));
    }
    return byText;
  }

  /** Empty if it was stopped, or if a run failed, which the consumer is then told of. */
  public Optional<Measurements> measure(Path folder, boolean fullSize, Consumer<String> failed) {
    Map<String, List<Measurements.Point>> measured = new LinkedHashMap<>();
    for (Map.Entry<String, Sweep> sweep : sweeps.entrySet()) {
      monitor.note(sweep.getKey() + ": " + sweep.getValue().runs() + " runs");
      SweepResult result =
          sweep.getValue().into(folder.resolve(sweep.getKey())).run(emulator, monitor);
      result.failure().ifPresent(reason -> failed.accept(sweep.getKey() + ": " + reason));
      if (result.partial() || monitor.stopRequested()) {
        return Optional.empty();
      }
      Map<Map<String, String>, List<Map<String, Object>>> points =
          result
              .rows()
              .collect(
                  Collectors.groupingBy(
                      SweepRow::place,
                      LinkedHashMap::new,
                      Collectors.mapping(SweepRow::figures, Collectors.toList())));
      measured.put(
          sweep.getKey(),
          points.entrySet().stream()
              .map(point -> new Measurements.Point(point.getKey(), point.getValue()))
              .toList());
    }
    Map<String, Inspection> complexities = new LinkedHashMap<>();
    List.copyOf(firstRunOfEachText().entrySet()).parallelStream()
        .map(text -> Map.entry(text.getKey(), Inspection.of(text.getValue())))
        .forEachOrdered(text -> complexities.put(text.getKey(), text.getValue()));
    return Optional.of(new Measurements(measured, differences(), complexities, fullSize));
  }

  /** The uniform sweep has Rotor-Push's repetitions, and then Random-Push's. */
  private SortedMap<Integer, Long> differences() {
    Sweep uniform = requireNonNull(sweeps.get(Measurements.UNIFORM));
    int repetitions = uniform.runs() / 2;
    long[] counts = new long[2 * Tree.MAX_DEPTH + 1];
    IntStream.range(0, repetitions)
        .parallel()
        .forEach(
            run -> {
              byte[] rotor = levels(uniform.emulation(run), Algorithms.ROTOR_PUSH);
              byte[] random = levels(uniform.emulation(repetitions + run), Algorithms.RANDOM_PUSH);
              synchronized (counts) {
                IntStream.range(0, rotor.length)
                    .forEach(i -> counts[Tree.MAX_DEPTH + rotor[i] - random[i]]++);
              }
            });
    SortedMap<Integer, Long> histogram = new TreeMap<>();
    IntStream.range(0, counts.length)
        .filter(i -> counts[i] > 0)
        .forEach(i -> histogram.put(i - Tree.MAX_DEPTH, counts[i]));
    return histogram;
  }

  /** The level at which each request found its element. */
  private byte[] levels(Emulation run, Algorithm algorithm) {
    LevelRecorder recorder = new LevelRecorder(algorithm, new ByteArrayOutputStream());
    // The recorder must see every request, so this run stays in this JVM.
    emulator.run(inThisJvm(run).algorithm(recorder));
    return recorder.levels().toByteArray();
  }

  private static Emulation inThisJvm(Emulation run) {
    Emulation local = run;
    for (Option option : Emulation.options()) {
      local = option.topic().equals("Workers") ? local.unset(option.name()) : local;
    }
    return local;
  }

  private record LevelRecorder(Algorithm algorithm, ByteArrayOutputStream levels)
      implements Algorithm {
    @Override
    public String id() {
      return algorithm.id();
    }

    @Override
    public void adjust(Adjustment tree) {
      levels.write(Tree.level(tree.accessed()));
      algorithm.adjust(tree);
    }

    @Override
    public boolean usesRecency() {
      return algorithm.usesRecency();
    }
  }

  /**
   * Runs the start of one point for each sweep and algorithm on the actors, and says of each
   * whether it ends as on the model.
   */
  public Map<String, Boolean> crossCheck(long requests) {
    Map<String, Emulation> samples = new LinkedHashMap<>();
    sweeps.forEach(
        (name, sweep) -> {
          Map<String, List<Integer>> byAlgorithm = new LinkedHashMap<>();
          for (int run = 0; run < sweep.runs(); run++) {
            String algorithm = sweep.place(run).getOrDefault("algorithm", "");
            byAlgorithm.computeIfAbsent(algorithm, first -> new ArrayList<>()).add(run);
          }
          int nth = 0;
          for (List<Integer> runs : byAlgorithm.values()) {
            int run = runs.get(runs.size() * nth++ / byAlgorithm.size());
            Emulation sample = sweep.emulation(run).requests(requests).set("final-state", true);
            samples.put(name + ", " + sweep.describe(run), sample);
          }
        });
    Map<String, Boolean> agreed = new LinkedHashMap<>();
    List.copyOf(samples.entrySet()).parallelStream()
        .filter(sample -> !monitor.stopRequested())
        .map(sample -> Map.entry(sample.getKey(), agrees(sample.getValue())))
        .forEachOrdered(sample -> agreed.put(sample.getKey(), sample.getValue()));
    return agreed;
  }

  private boolean agrees(Emulation sample) {
    return ending(sample.engine(Engine.MODEL)).equals(ending(sample.engine(Engine.VIRTUAL)));
  }

  private List<Object> ending(Emulation emulation) {
    Result result = emulator.run(emulation);
    return List.of(
        result.requests(),
        result.accessCost(),
        result.swaps(),
        result.circuitChanges(),
        result.placement(),
        result.rotors());
  }
}
