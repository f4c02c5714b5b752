/** Turns settings into trees to run, and runs them. Not for users. */
@NullMarked
package org.rotortree.emulator.internal.run;

import org.jspecify.annotations.NullMarked;
