/**
 * The library's entry point: describe an {@link org.rotortree.emulator.Emulation}, and give it to
 * an {@link org.rotortree.emulator.Emulator}.
 */
@NullMarked
package org.rotortree.emulator;

import org.jspecify.annotations.NullMarked;
