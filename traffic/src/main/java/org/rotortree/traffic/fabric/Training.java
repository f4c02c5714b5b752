package org.rotortree.traffic.fabric;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.rotortree.topology.Parameter;

/**
 * Jobs that start together on random hosts, which no two share. An iteration is a pause and then a
 * collective of the payload.
 */
final class Training implements TrafficPattern {
  private static final String RING = "ring-all-reduce";
  private static final Parameter<Integer> JOBS =
      Parameter.whole("jobs", 0, 0, 1 << 17, "How many jobs run; 0 for as many as fit.");
  private static final Parameter<Integer> MEMBERS =
      Parameter.whole("members", 8, 2, 1 << 20, "The hosts of each job.");
  private static final Parameter<Integer> ITERATIONS =
      Parameter.whole("iterations", 5, 1, 1_000_000, "The iterations of each job.");
  private static final Parameter<Long> COMPUTE =
      Parameter.picos("compute", 1_000_000_000, "The computation time before each collective.");
  private static final Parameter<String> COLLECTIVE =
      Parameter.choice(
          "collective",
          List.of(RING, "all-to-all"),
          "The collective that ends each iteration. In all-to-all, each host sends the payload to every other.");

  @Override
  public String id() {
    return "training";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(JOBS, MEMBERS, ITERATIONS, COMPUTE, COLLECTIVE);
  }

  @Override
  public Iterator<Job> arrivals(PatternContext context) {
    int members = context.get(MEMBERS);
    RingAllReduce.requireMembers((long) jobs(context) * members, context);
    int[] placed = Uniform.shuffled(context.allHosts(), context.random());
    return IntStream.range(0, jobs(context))
        .mapToObj(
            i -> {
              int[] hosts =
                  Arrays.stream(placed, i * members, (i + 1) * members).sorted().toArray();
              return new Job(
                  "job " + (i + 1),
                  0,
                  job -> iterate(job, hosts, context.get(ITERATIONS), context));
            })
        .iterator();
  }

  private static int jobs(PatternContext context) {
    return context.get(JOBS) == 0
        ? Math.max(1, context.allHosts() / context.get(MEMBERS))
        : context.get(JOBS);
  }

  private static void iterate(RunningJob job, int[] hosts, int left, PatternContext context) {
    Runnable next =
        () -> {
          job.endIteration();
          if (left > 1) {
            iterate(job, hosts, left - 1, context);
          }
        };
    job.pause(
        context.get(COMPUTE),
        () -> {
          if (context.get(COLLECTIVE).equals(RING)) {
            RingAllReduce.reduce(job, hosts, context.payloadBytes(), next);
          } else {
            AllToAll.exchange(job, hosts, context.payloadBytes(), next);
          }
        });
  }

  @Override
  public double expectedBytes(PatternContext context) {
    int members = context.get(MEMBERS);
    return (members - 1.0)
        * (context.get(COLLECTIVE).equals(RING) ? 2 : members)
        * jobs(context)
        * context.get(ITERATIONS)
        * (double) context.payloadBytes();
  }
}
