package org.rotortree.emulator.internal.cluster;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.io.IOUtils;
import org.rotortree.emulator.internal.sim.RunControl;
import org.rotortree.internal.Failures;

/**
 * The coordinator's end of a run that a worker plans, to which it hands the files a piece at a
 * time.
 */
final class RemoteRun extends RemoteWork {
  private static final int PIECE_BYTES = 1 << 20;

  private final RunOrder order;
  private final List<RunOrder.Content> files;
  private final Map<Integer, InputStream> open = new ConcurrentHashMap<>();

  RemoteRun(RemoteWorker peer, RunOrder order, List<RunOrder.Content> files, RunControl control) {
    super(peer, control);
    this.order = order;
    this.files = files;
  }

  @Override
  protected ClusterMessage order(long id) {
    return new ClusterMessage.Order(id, order);
  }

  @Override
  protected boolean serve(ClusterMessage.OfJob frame) {
    if (!(frame instanceof ClusterMessage.Fetch fetch)) {
      return false;
    }
    try {
      InputStream in = open.get(fetch.pass());
      if (in == null) {
        in = files.get(fetch.pass()).open();
        open.put(fetch.pass(), in);
      }
      peer.link().send(new ClusterMessage.Piece(fetch.job(), in.readNBytes(PIECE_BYTES)));
    } catch (IOException e) {
      String reason =
          String.valueOf(
              Failures.cannot("read", "the file of --" + order.files().get(fetch.pass()), e)
                  .getMessage());
      peer.link().send(new ClusterMessage.Failed(fetch.job(), reason));
    }
    return true;
  }

  @Override
  protected void ended(ClusterMessage last) {
    open.values().forEach(IOUtils::closeQuietly);
  }
}
