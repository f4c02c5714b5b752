/**
 * Which port is joined to which, lit, dark or failed; schedules; and the map that racks get of it
 * all.
 */
@NullMarked
package org.rotortree.emulator.internal.fabric.circuits;

import org.jspecify.annotations.NullMarked;
