package org.rotortree.emulator.internal.fabric.check;

import java.util.List;
import org.rotortree.topology.fabric.Circuit;
import org.rotortree.topology.fabric.RackProtocol;
import org.rotortree.topology.internal.ParameterValues;

/**
 * What a check of a rack protocol covers.
 *
 * @param circuits those that are lit at first
 * @param flows the most in one order
 * @param faults the most in one order
 * @param <M> the protocol's messages
 */
public record RackScope<M>(
    String topology,
    RackProtocol<M> protocol,
    List<Circuit> circuits,
    int racks,
    int ports,
    ParameterValues parameters,
    int flows,
    int faults) {
  /** The size of every flow, for which any circuit pays. */
  static final long FLOW_BYTES = 10_000_000_000L;
}
