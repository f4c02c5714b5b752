/**
 * Virtual time: the clock, timed links, and the dispatcher that lets actors follow them. Not for
 * users.
 */
@NullMarked
package org.rotortree.emulator.internal.virtual;

import org.jspecify.annotations.NullMarked;
