/** Searches the orders of a {@code World}'s steps for a broken rule. It knows no network. */
@NullMarked
package org.rotortree.emulator.internal.check;

import org.jspecify.annotations.NullMarked;
