/** A cluster's members, their connections, and the work that they exchange. It knows no network. */
@NullMarked
package org.rotortree.emulator.internal.cluster;

import org.jspecify.annotations.NullMarked;
