package org.rotortree.traffic.internal.context;

/** A trace that has been read. */
public interface ReadTrace extends AutoCloseable {
  RequestSource origin();

  TraceFacts facts();

  default String sha256() {
    return origin().sha256(facts());
  }

  @Override
  void close();
}
