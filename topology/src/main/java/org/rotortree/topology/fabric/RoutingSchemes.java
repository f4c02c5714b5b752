package org.rotortree.topology.fabric;

import java.util.List;
import java.util.function.Function;
import org.rotortree.topology.Parameter;

/** The built-in routings. */
public final class RoutingSchemes {
  /** At each switch, a random port among those on a shortest path over lit circuits. */
  public static final RoutingScheme SHORTEST =
      new Named("shortest", 1, List.of(), rack -> new ShortestRouter(rack, Long.MAX_VALUE));

  /**
   * Each packet through a random rack. On a schedule that makes packets wait, both legs are as
   * {@link #WAITING}.
   */
  public static final RoutingScheme VALIANT =
      new Named(
          "valiant",
          2,
          List.of(),
          rack ->
              rack.timetable().filter(times -> !times.schedule().alwaysConnected()).isPresent()
                  ? new WaitingRouter(rack, true)
                  : new ShortestRouter(rack, 0));

  /** A flow's first 100 kB as {@link #SHORTEST}, and the rest through a random rack. */
  public static final RoutingScheme HYBRID =
      new Named("hybrid", 2, List.of(), rack -> new ShortestRouter(rack, 100_000));

  /** Each flow on one shortest path, by a hash that differs at each switch. */
  public static final RoutingScheme ECMP =
      new Named("ecmp", 1, List.of(), FlowletRouter::withoutFlowlets);

  /** As {@link #ECMP}, but a flow draws its port again after a pause. */
  public static final RoutingScheme FLOWLET =
      new Named("flowlet", 1, List.of(FlowletRouter.GAP), FlowletRouter::new);

  /**
   * The fewest hops that a schedule's cycle offers, waiting for each. Without a schedule it is
   * {@link #SHORTEST}.
   */
  public static final RoutingScheme WAITING =
      new Named("waiting", 1, List.of(), onSchedule(rack -> new WaitingRouter(rack, false)));

  /**
   * The path of a schedule that arrives first on an idle fabric. Without a schedule it is {@link
   * #SHORTEST}.
   */
  public static final RoutingScheme EARLIEST =
      new Named("earliest", 2, List.of(), onSchedule(EarliestRouter::new));

  private RoutingSchemes() {}

  private static Function<RoutingView, Router> onSchedule(Function<RoutingView, Router> routers) {
    return rack -> rack.timetable().isPresent() ? routers.apply(rack) : SHORTEST.newRouter(rack);
  }

  /** In the order that help lists them. */
  public static List<RoutingScheme> all() {
    return List.of(SHORTEST, VALIANT, HYBRID, ECMP, FLOWLET, WAITING, EARLIEST);
  }

  /** The scheme behind a routing. Held packets take shortest paths once their host lets them go. */
  public static RoutingScheme of(Routing routing) {
    return switch (routing) {
      case SHORTEST, HELD -> SHORTEST;
      case VALIANT -> VALIANT;
      case HYBRID -> HYBRID;
    };
  }

  private record Named(
      String id, int legs, List<Parameter<?>> parameters, Function<RoutingView, Router> routers)
      implements RoutingScheme {
    @Override
    public Router newRouter(RoutingView rack) {
      return routers.apply(rack);
    }
  }
}
