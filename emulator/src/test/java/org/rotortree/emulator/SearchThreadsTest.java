package org.rotortree.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.rotortree.NotState;

/** The first request sequence breaks a rule while another thread is inside a later one. */
@Timeout(60)
class SearchThreadsTest {
  @NotState private final CompletableFuture<Boolean> entered = new CompletableFuture<>();
  @NotState private final CompletableFuture<Boolean> released = new CompletableFuture<>();
  @NotState private final AtomicBoolean returned = new AtomicBoolean();

  private Check check(long holdMillis) {
    Scripted silent =
        Scripted.of(
            (node, message) -> {
              if (message.request().element() == 0) {
                entered.join();
              } else if (entered.complete(true)) {
                released.completeOnTimeout(true, holdMillis, TimeUnit.MILLISECONDS).join();
                returned.set(true);
              }
            });
    return silent.check().depth(1).set("threads", 2);
  }

  @Test
  void noHandlerRunsOnAfterTheVerdict() {
    assertThat(check(500).run().violatedRule()).contains("no-deadlock");
    assertThat(returned).isTrue();
  }

  @Test
  void aLaterHandlerThatHangsLeavesTheVerdictAsOneThreadFindsIt() {
    try {
      assertThat(check(60_000).set("stall-timeout", "1s").run().violatedRule())
          .contains("no-deadlock");
      assertThat(returned).isFalse();
    } finally {
      released.complete(true);
    }
  }
}
