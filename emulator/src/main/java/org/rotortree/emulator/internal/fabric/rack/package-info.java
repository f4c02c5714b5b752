/**
 * What one rack owns: its hosts, ports, queues, routes and meters. No rack reads or writes
 * another's.
 */
@NullMarked
package org.rotortree.emulator.internal.fabric.rack;

import org.jspecify.annotations.NullMarked;
