/** Helpers shared between modules. Not for users: anything here may change. */
@NullMarked
package org.rotortree.internal;

import org.jspecify.annotations.NullMarked;
