/** Runs one tree on an engine. Not for users. */
@NullMarked
package org.rotortree.emulator.internal.engine;

import org.jspecify.annotations.NullMarked;
