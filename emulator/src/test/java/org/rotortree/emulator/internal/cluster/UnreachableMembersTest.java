package org.rotortree.emulator.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.cluster.Cluster;
import org.apache.pekko.event.EventStream;
import org.apache.pekko.remote.FailureDetector;
import org.apache.pekko.remote.FailureDetectorWithAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.rotortree.emulator.internal.plan.ClusterOptionsParser;
import org.rotortree.emulator.internal.settings.ClusterKeys;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.sim.Waits;
import org.rotortree.emulator.internal.worker.LocalWorkerMain;

/** What a third member says about the job or a worker ends neither. */
@Timeout(60)
public class UnreachableMembersTest {
  /** Hears only one member, through which its reports reach the rest. */
  public static final class NearlyDeaf implements FailureDetector, FailureDetectorWithAddress {
    private final String heard;
    private volatile boolean available = true;

    public NearlyDeaf(Config config, EventStream events) {
      heard = config.getString("heard");
    }

    @Override
    public void setAddress(String address) {
      available = address.endsWith(heard);
    }

    @Override
    public boolean isAvailable() {
      return available;
    }

    @Override
    public boolean isMonitoring() {
      return true;
    }

    @Override
    public void heartbeat() {}
  }

  private static CompletableFuture<Void> worker(String job, Consumer<String> notes) {
    WorkerMember worker =
        new WorkerMember(
            ClusterOptionsParser.of(Settings.NONE.with(ClusterKeys.JOIN, job)),
            LocalWorkerMain.program());
    return CompletableFuture.runAsync(() -> worker.serve(notes), Waits.ownThread("worker"));
  }

  private static String addressIn(String note) {
    return note.replaceFirst(".*?(127\\.0\\.0\\.1:\\d+).*", "$1");
  }

  @Test
  void aMemberThatReportsThemAsUnreachableLosesNoOne() throws InterruptedException {
    BlockingQueue<String> notes = new LinkedBlockingQueue<>();
    Settings listening =
        Settings.NONE.with(ClusterKeys.LISTEN, "127.0.0.1:0").with(ClusterKeys.MIN_WORKERS, 2);
    CompletableFuture<Coordinator> starting =
        Waits.onOwnThread(
            "job",
            () ->
                Coordinator.start(
                    ClusterOptionsParser.of(listening), LocalWorkerMain.program(), notes::add));
    String job = addressIn(notes.take());
    BlockingQueue<String> ofHeard = new LinkedBlockingQueue<>();
    List<CompletableFuture<Void>> workers =
        List.of(worker(job, ofHeard::add), worker(job, note -> {}));
    Coordinator coordinator = starting.join();
    ActorSystem<?> accuser =
        ActorSystem.create(
            Behaviors.empty(),
            "rotortree",
            ConfigFactory.parseMap(
                    Map.of(
                        "implementation-class", NearlyDeaf.class.getName(),
                        "heard", addressIn(ofHeard.take())))
                .atPath("pekko.cluster.failure-detector")
                .withFallback(
                    ClusterMembers.config(
                        ClusterOptionsParser.of(Settings.NONE),
                        "bystander",
                        LocalWorkerMain.program().version())));
    try {
      Cluster cluster = Cluster.get(coordinator.system());
      Cluster.get(accuser).join(cluster.selfAddress());
      while (cluster.state().getUnreachable().isEmpty()
          && workers.stream().noneMatch(CompletableFuture::isDone)) {
        Thread.sleep(20);
      }
      coordinator.close();
      assertThat(CompletableFuture.allOf(workers.toArray(CompletableFuture[]::new)))
          .succeedsWithin(Duration.ofSeconds(30));
      assertThat(notes).hasSize(2).allMatch(note -> note.endsWith("joined"));
    } finally {
      accuser.terminate();
      coordinator.system().terminate();
    }
  }
}
