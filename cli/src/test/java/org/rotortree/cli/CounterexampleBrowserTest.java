package org.rotortree.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.openqa.selenium.By;
import org.rotortree.emulator.Check;
import org.rotortree.protocol.Message;
import org.rotortree.protocol.NodeContext;
import org.rotortree.protocol.NodeLogic;
import org.rotortree.protocol.Protocol;
import org.rotortree.protocol.Protocols;
import org.rotortree.protocol.SourceLogic;

/** The replay of a check shows what the check found. */
@EnabledIfSystemProperty(
    named = "rotortree.browser",
    matches = "true",
    disabledReason = "needs Chromium and -Drotortree.browser=true")
class CounterexampleBrowserTest extends InChromium {
  /** The serial protocol's source, with faulty nodes. */
  record Faulty<M>(Protocol<M> serial, NodeLogic<M> node) implements Protocol<M> {
    @Override
    public String id() {
      return "faulty";
    }

    @Override
    public Class<M> messageType() {
      return serial.messageType();
    }

    @Override
    public SourceLogic<M> newSource() {
      return serial.newSource();
    }

    @Override
    public NodeLogic<M> newNode() {
      return node.copy();
    }
  }

  /** It sets a timer for a request, and forgets the request when that fires. */
  static final class Sleeper<M> implements NodeLogic<M> {
    private boolean asleep;

    @Override
    public void onMessage(NodeContext<M> node, Message<M> message) {
      asleep = true;
      node.setTimer(message.request(), message.body(), Duration.ofMillis(1));
    }

    @Override
    public void onTimer(NodeContext<M> node, Message<M> timer) {
      asleep = false;
    }

    @Override
    public NodeLogic<M> copy() {
      Sleeper<M> copy = new Sleeper<>();
      copy.asleep = asleep;
      return copy;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Sleeper<?> sleeper && asleep == sleeper.asleep;
    }

    @Override
    public int hashCode() {
      return Boolean.hashCode(asleep);
    }
  }

  /** Nodes 1 and 2 pass a request to each other for ever. */
  record Bouncer<M>() implements NodeLogic<M> {
    @Override
    public void onMessage(NodeContext<M> node, Message<M> message) {
      node.send(3 - node.id(), message.request(), message.body());
    }

    @Override
    public void onSwapped(NodeContext<M> node, Message<M> offer) {}

    @Override
    public NodeLogic<M> copy() {
      return this;
    }
  }

  private static String verdict() {
    return browser.findElement(By.id("verdict")).getText();
  }

  private static List<String> blamed() {
    return browser.findElements(By.className("blamed")).stream()
        .map(mark -> mark.getDomAttribute("data-node"))
        .toList();
  }

  @Test
  void itEndsOnTheStepThatBreaksTheRule() {
    open(0, "check --protocol unlocked");
    assertThat(verdict()).isEmpty();
    assertThat(blamed()).isEmpty();
    browser.findElement(By.id("to-verdict")).click();
    assertThat(text()).contains("Step 4 of 4", "breaks the rule").doesNotContain("waits for");
    assertThat(verdict().lines()).containsSequence("Expected", "e2", "Found", "e1");
    assertThat(blamed()).containsExactly("1");
  }

  private void openAtTheVerdict(Protocol<?> protocol) {
    Check.of(protocol).requests(1).into(folder).run();
    browser.get(folder.resolve("report.html").toUri().toString());
    browser.findElement(By.id("to-verdict")).click();
  }

  @Test
  void aStepShowsTheFieldsOfItsTimerAndTheStateThatItChanged() {
    openAtTheVerdict(new Faulty<>(Protocols.serial(), new Sleeper<>()));
    assertThat(text())
        .contains("The timer is Access[target=1", "State of node 1: asleep true -> false");
  }

  @Test
  void aLivelockShowsItsCycle() {
    openAtTheVerdict(new Faulty<>(Protocols.serial(), new Bouncer<>()));
    assertThat(verdict()).contains("Steps 3 to 4 repeat for ever");
    assertThat(blamed()).containsExactly("1", "2");
    assertThat(browser.findElements(By.className("cycle"))).hasSize(2);
  }
}
