package org.rotortree.emulator.internal.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rotortree.emulator.internal.flows.Volume;
import org.rotortree.emulator.internal.output.InputFiles;
import org.rotortree.emulator.internal.plan.Inputs;
import org.rotortree.emulator.internal.plan.ParameterChecks;
import org.rotortree.emulator.internal.settings.EagerPushDowns;
import org.rotortree.emulator.internal.settings.FlowKeys;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.settings.Setting;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.settings.TraceKeys;
import org.rotortree.internal.Digests;
import org.rotortree.metrics.internal.format.Json;
import org.rotortree.topology.Parameter;
import org.rotortree.traffic.internal.read.TraceFile;

/** A sweep whose every point has been checked, so that none is refused hours later. */
final class SweepPlan {
  private static final int MOST_REMARKS = 100;

  final SweptNetwork network;
  final Set<String> axes = new LinkedHashSet<>();
  final Set<String> remarks = new LinkedHashSet<>();
  final String fingerprint;
  // The digest that releases up to 9f26b53 gave it. It differs if a default of theirs does.
  final String earlierFingerprint;
  // The digest that releases up to 5d8408f gave it. It differs if a point paces its push-downs.
  final String eagerFingerprint;
  int threads = Integer.MAX_VALUE;
  private final SweepGrid grid;
  private final MessageDigest digest = Digests.sha256();
  private final MessageDigest earlier = Digests.sha256();
  private boolean pacesPushDowns;
  // A parameter needs to apply only at some points. Each given name has the first that gives it.
  private final Map<String, Parameter<?>> declared = new LinkedHashMap<>();
  private final Map<String, Settings> parameters = new LinkedHashMap<>();
  private final long[] requests;
  private final long[] bytes;
  // For each point, the first whose runs are the same as its own.
  private final int[] firstAlike;

  SweepPlan(SweepGrid grid, Inputs inputs, InputFiles files) {
    this.grid = grid;
    network = grid.isOfFabrics() ? new SweptFabrics(inputs) : new SweptTrees(inputs);
    requests = new long[grid.size()];
    bytes = new long[requests.length];
    firstAlike = new int[requests.length];
    if (inputs.hasProgramTraffic()) {
      inputs.recorded(longestReading());
    }
    Map<UUID, Integer> firsts = new HashMap<>();
    for (int point = 0; point < requests.length; point++) {
      UUID identity = check(point, files);
      firstAlike[point] = Objects.requireNonNullElse(firsts.putIfAbsent(identity, point), point);
    }
    parameters.forEach(
        (name, point) ->
            ParameterChecks.requireDeclared(
                point, List.of(name), declared.values(), "this sweep's " + network.parts()));
    byte[] eager = digest.digest();
    eagerFingerprint = HexFormat.of().formatHex(eager);
    fingerprint =
        pacesPushDowns ? HexFormat.of().formatHex(digest.digest(eager)) : eagerFingerprint;
    earlierFingerprint = HexFormat.of().formatHex(earlier.digest());
  }

  /**
   * Points may read different parts of a program's traffic, so the longest decides how much is
   * drawn.
   */
  private Settings longestReading() {
    long rows =
        IntStream.range(0, grid.size())
            .mapToObj(point -> grid.point(point).settings())
            .mapToLong(
                point ->
                    point.has(TraceKeys.SOURCE)
                        ? Long.MAX_VALUE
                        : FlowKeys.rows(point).orElse(Long.MAX_VALUE))
            .max()
            .orElseThrow();
    return rows == Long.MAX_VALUE ? Settings.NONE : Settings.NONE.with(Keys.REQUESTS, rows);
  }

  /** Returns a short digest of what can affect the point's runs. */
  private UUID check(int point, InputFiles files) {
    Settings settings = grid.run(point * grid.repetitions());
    axes.addAll(grid.point(point).place().keySet());
    List<String> known = network.keys().stream().map(Setting::name).toList();
    for (Setting<?> key : Keys.ALL) {
      if (settings.has(key) && !known.contains(key.name())) {
        throw settings.refuse(key, "only trees have this, and the sweep is of fabrics");
      }
    }
    Path trace = settings.find(Keys.TRACE).orElse(null);
    if (trace != null
        && (TraceFile.isStandardInput(trace)
            || (TraceFile.of(trace).isPipe() && grid.isOfFabrics()))) {
      throw settings.refuse(
          Keys.TRACE, "a sweep needs its trace in a file, so that it can carry on");
    }
    files.addAll(settings);
    settings.parameters().keySet().forEach(name -> parameters.putIfAbsent(name, settings));
    SweptNetwork.Checked checked = network.check(settings);
    requests[point] = checked.volume().packets();
    bytes[point] = checked.volume().bytes();
    checked.declared().forEach(one -> declared.putIfAbsent(one.toString(), one));
    threads = Math.min(threads, checked.threads());
    checked.remarks().stream().filter(any -> remarks.size() < MOST_REMARKS).forEach(remarks::add);

    byte[] described =
        Json.line(
                Stream.concat(Stream.of(grid.repetitions()), checked.described().stream()).toList())
            .getBytes(UTF_8);
    checked.laterDefaults().forEach(key -> digest.update(key.getBytes(UTF_8)));
    digest.update(described);
    earlier.update(described);
    pacesPushDowns |= EagerPushDowns.leftOpenBy(settings);

    Map<String, String> own = settings.parameters();
    own.keySet().retainAll(checked.declared().stream().map(Parameter::name).toList());
    // A graph that gives no circuits may still give the sizes.
    List<Setting<?>> ignored =
        Stream.concat(
                Stream.of(Keys.PARAM),
                checked.unused().stream().filter(key -> key.shape() != Setting.Shape.PATH))
            .toList();
    return UUID.nameUUIDFromBytes(
        Json.line(List.of(settings.without(ignored).texts(), new TreeMap<>(own))).getBytes(UTF_8));
  }

  Volume volume(int run) {
    int point = run / grid.repetitions();
    return new Volume(requests[point], bytes[point]);
  }

  /** The first run that is the same as this one, which may be itself. */
  int firstLike(int run) {
    return firstAlike[run / grid.repetitions()] * grid.repetitions() + run % grid.repetitions();
  }
}
