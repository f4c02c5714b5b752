package org.rotortree.emulator.internal.fabric.rack;

import org.rotortree.topology.Parameter;
import org.rotortree.topology.internal.ParameterValues;
import org.rotortree.transport.NetworkFacts;
import org.rotortree.transport.Transport;

/** A run's transport, with what it may know in advance. */
public record TransportSetup(
    Transport transport,
    ParameterValues parameters,
    int mtuBytes,
    int headerBytes,
    long packetPicos,
    long roundTripPicos,
    long waitPicos,
    long firstWindow,
    long queueBytes)
    implements NetworkFacts {
  @Override
  public <T> T get(Parameter<T> parameter) {
    return parameters.get(parameter);
  }
}
