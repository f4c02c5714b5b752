package org.rotortree.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.rotortree.emulator.Check;
import org.rotortree.topology.fabric.RackContext;
import org.rotortree.topology.fabric.RackFlow;
import org.rotortree.topology.fabric.RackLogic;
import org.rotortree.topology.fabric.RackPort;
import org.rotortree.topology.fabric.RackProtocol;
import org.rotortree.topology.fabric.Site;
import org.rotortree.topology.fabric.Topologies;
import org.rotortree.topology.fabric.Topology;
import org.rotortree.topology.fabric.Wiring;

/** The replay of a rack protocol. */
@EnabledIfSystemProperty(
    named = "rotortree.browser",
    matches = "true",
    disabledReason = "needs Chromium and -Drotortree.browser=true")
class RacksBrowserTest extends InChromium {
  /** A rack leaves its first circuit as soon as it has a flow. */
  record Hasty() implements Topology, RackProtocol<String>, RackLogic<String> {
    @Override
    public String id() {
      return "hasty";
    }

    @Override
    public Wiring wire(Site site) {
      return Topologies.EXPANDER.wire(site).withProtocol(this);
    }

    @Override
    public RackLogic<String> newRack() {
      return this;
    }

    @Override
    public void onFlow(RackContext<String> rack, RackFlow flow) {
      rack.send(flow.to(), "leave");
    }

    @Override
    public void onMessage(RackContext<String> rack, int from, String body) {
      rack.tune(0, RackPort.NONE, 0);
    }

    @Override
    public RackLogic<String> copy() {
      return this;
    }
  }

  private static List<String> circuits(String look) {
    return strings(
        "return [...document.querySelectorAll('.circuit[data-circuit$=' + arguments[0] + ']')].map(one => one.dataset.circuit)",
        look);
  }

  @Test
  void itFollowsASwapToItsLightAndACounterexampleToItsLastStep() {
    Cli.of(
            "fabric --topology negotiated --link opera --racks 8 --ports 3 --payload 2MB --flows 1 --out {}",
            folder.resolve("run"))
        .succeeded();
    browser.get(folder.resolve("run/report.html").toUri().toString());
    assertThat(one("#caption").getText()).contains("Step 1 of", "of swap", "sends Ask");
    List<String> before = circuits("lit");
    assertThat(before).hasSize(12);
    one("#step").click();
    assertThat(circuits("draining")).hasSize(1);
    int mostDark = 0;
    for (int step = Integer.parseInt(one("#slider").getDomProperty("max")); step > 1; step--) {
      one("#step").click();
      mostDark = Math.max(mostDark, circuits("dark").size());
    }
    assertThat(mostDark).isGreaterThan(1);
    assertThat(one("#caption").getText()).contains("is lit");
    assertThat(circuits("lit")).hasSize(12).isNotEqualTo(before);

    Check.ofTopology(new Hasty()).into(folder.resolve("check")).run();
    browser.get(folder.resolve("check/report.html").toUri().toString());
    assertThat(one("#verdict").getText()).isEmpty();
    one("#to-verdict").click();
    assertThat(one("#caption").getText()).contains("Step 2 of 2", "tunes port 0 to no rack");
    assertThat(one("#verdict").getText()).contains("This breaks drained-before-tuned");
    assertThat(texts(".blamed")).hasSize(2);
  }
}
