package org.rotortree.transport;

import java.util.List;
import org.rotortree.transport.dctcp.Dctcp;
import org.rotortree.transport.ndp.Ndp;
import org.rotortree.transport.pfabric.Pfabric;

/** The built-in transports. */
public final class Transports {
  /** Receivers pace their senders, and full queues trim packets to their headers. */
  public static final Transport NDP = new Ndp();

  /** TCP whose window follows the share of packets that queues mark. */
  public static final Transport DCTCP = new Dctcp();

  /** Queues favour the flows that have least left to send. */
  public static final Transport PFABRIC = new Pfabric();

  private Transports() {}

  /** In the order that help lists them. */
  public static List<Transport> all() {
    return List.of(NDP, DCTCP, PFABRIC);
  }
}
