/** The sequential model's data structures. Not for users: anything here may change. */
@NullMarked
package org.rotortree.topology.internal;

import org.jspecify.annotations.NullMarked;
