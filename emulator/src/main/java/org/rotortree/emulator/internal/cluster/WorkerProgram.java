package org.rotortree.emulator.internal.cluster;

import java.util.function.Consumer;
import java.util.function.Function;

/**
 * What workers can do, which the layers above the cluster supply.
 *
 * @param main the class that a local worker runs, which calls {@link PipedWorker}
 * @param version what all members must share; see {@link MemberVersion}
 * @param otherWork makes one worker's handler of {@link ClusterMessage.Opaque} frames
 */
public record WorkerProgram(
    Class<?> main,
    String version,
    RunOrder.Runner runner,
    Function<WorkerMember, Consumer<ClusterMessage.Opaque>> otherWork) {}
