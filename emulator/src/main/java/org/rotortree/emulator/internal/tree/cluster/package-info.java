/** Trees on workers: whole ones, and one tree that is split over several JVMs. */
@NullMarked
package org.rotortree.emulator.internal.tree.cluster;

import org.jspecify.annotations.NullMarked;
