/** The forms of a file that describes a network, one to a class. */
@NullMarked
package org.rotortree.traffic.internal.graphs;

import org.jspecify.annotations.NullMarked;
