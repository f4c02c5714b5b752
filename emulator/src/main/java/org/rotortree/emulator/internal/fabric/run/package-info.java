/**
 * One fabric's run: it starts flows, takes the racks through their windows, gathers figures, and
 * ends.
 */
@NullMarked
package org.rotortree.emulator.internal.fabric.run;

import org.jspecify.annotations.NullMarked;
