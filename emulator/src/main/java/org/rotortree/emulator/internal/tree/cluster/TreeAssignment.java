package org.rotortree.emulator.internal.tree.cluster;

import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.catalog.Catalog;
import org.rotortree.emulator.internal.tree.engine.Generator;
import org.rotortree.emulator.internal.tree.engine.HeapEstimate;
import org.rotortree.emulator.internal.tree.engine.TreeJob;
import org.rotortree.traffic.internal.Batch;
import org.rotortree.traffic.internal.TreeTraffic;

/**
 * A tree's job, as a worker gets it. The worker generates synthetic traffic itself, and fetches a
 * trace.
 *
 * @param labels of a trace's elements; empty for generated traffic
 */
@SuppressWarnings("ArrayRecordComponent") // It is sent, never compared.
record TreeAssignment(
    byte[] options,
    String source,
    long rowRequests,
    long requests,
    @Nullable Generator generator,
    List<String> labels) {

  static TreeAssignment of(TreeJob job) {
    TreeTraffic traffic = job.traffic();
    return new TreeAssignment(
        OptionsCodec.encode(job.options()),
        job.source(),
        job.rowRequests(),
        traffic.requests(),
        job.generator(),
        job.generator() != null
            ? List.of()
            : IntStream.range(0, traffic.elements()).mapToObj(traffic::label).toList());
  }

  TreeJob toJob(Catalog catalog, Supplier<Iterator<Batch>> passes) {
    TreeJob job =
        new TreeJob(
            OptionsCodec.decode(options, catalog),
            source,
            generator != null ? generator.traffic() : new Fetched(labels, requests, passes),
            generator,
            rowRequests);
    HeapEstimate.require(job);
    return job;
  }

  private record Fetched(List<String> labels, long requests, Supplier<Iterator<Batch>> passes)
      implements TreeTraffic {
    @Override
    public int elements() {
      return labels.size();
    }

    @Override
    public String label(int element) {
      return labels.get(element);
    }

    @Override
    public Iterator<Batch> batches() {
      return passes.get();
    }

    @Override
    public int[] firstSeen() {
      return IntStream.range(0, elements()).toArray();
    }
  }
}
