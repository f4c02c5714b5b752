package org.rotortree.emulator.internal.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.Config;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.LongStream;
import org.apache.pekko.actor.typed.ActorRefResolver;
import org.apache.pekko.actor.typed.ActorSystem;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.rotortree.emulator.Emulators;
import org.rotortree.emulator.internal.plan.ClusterOptionsParser;
import org.rotortree.emulator.internal.settings.Settings;
import org.rotortree.emulator.internal.worker.LocalWorkerMain;

@Timeout(60)
class WireTest {
  private static final String VERSION = LocalWorkerMain.program().version();

  record Open(Object anything) {}

  @Test
  void aTypeThatCouldBeAnythingIsRefused() {
    assertThatThrownBy(() -> new Codec(Open.class))
        .hasMessageStartingWith("java.lang.Object cannot cross");
  }

  @Test
  void aJobCannotNameAFile() {
    record WithFile(Path file) {}
    assertThatThrownBy(() -> new Codec(WithFile.class)).hasMessageContaining("cannot cross");
  }

  @Test
  void membersKeepToLoopbackAndNeverUseJavaSerialization() {
    Config config =
        ClusterMembers.config(
            ClusterOptionsParser.of(Settings.NONE), ClusterMembers.WORKER, VERSION);
    assertThat(config.getString("pekko.remote.artery.canonical.hostname")).isEqualTo("127.0.0.1");
    assertThat(config.getBoolean("pekko.actor.allow-java-serialization")).isFalse();
  }

  @Test
  void aLostWorkersLinkLeavesNoActorBehind() throws InterruptedException {
    ActorSystem<?> system = Emulators.SYSTEM;
    RemoteWorker peer =
        new RemoteWorker("127.0.0.1:1", system, (same, hello) -> {}, (same, reason) -> {});
    String link = peer.link().inbox().path().name().replace("-in", "");
    assertThat(system.printTree()).contains(link + "-out");
    peer.lose("it has stopped answering");
    while (system.printTree().contains(link)) {
      Thread.sleep(20);
    }
  }

  @Test
  void aLinkKeepsOrderFarBeyondRemotingsQueueAndFrameSize() throws InterruptedException {
    List<ActorSystem<?>> systems =
        List.of(
            ClusterMembers.start(
                ClusterOptionsParser.of(Settings.NONE), ClusterMembers.COORDINATOR, VERSION),
            ClusterMembers.start(
                ClusterOptionsParser.of(Settings.NONE), ClusterMembers.WORKER, VERSION));
    try {
      BlockingQueue<ClusterMessage> received = new LinkedBlockingQueue<>();
      Connection sender = new Connection(systems.get(0), received::add, Assertions::fail);
      Connection receiver = new Connection(systems.get(1), received::add, Assertions::fail);
      sender.connect(
          ActorRefResolver.get(systems.get(0))
              .resolveActorRef(
                  ActorRefResolver.get(systems.get(1)).toSerializationFormat(receiver.inbox())));
      List<ClusterMessage> frames =
          LongStream.range(0, 50_000)
              .<ClusterMessage>mapToObj(
                  i -> new ClusterMessage.Failed(i, "x".repeat(i % 10_000 == 0 ? 2_000_000 : 1)))
              .toList();
      frames.forEach(sender::send);
      for (ClusterMessage frame : frames) {
        assertThat(received.take().equals(frame)).isTrue();
      }
    } finally {
      systems.forEach(ActorSystem::terminate);
    }
  }
}
