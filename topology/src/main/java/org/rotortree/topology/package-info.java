/** The cost model: the tree, the algorithms and the swaps that carry out their moves. */
@NullMarked
package org.rotortree.topology;

import org.jspecify.annotations.NullMarked;
