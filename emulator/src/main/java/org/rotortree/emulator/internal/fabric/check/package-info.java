/**
 * Tries a rack protocol's steps in every order, or in random ones, with no packets and no clock.
 */
@NullMarked
package org.rotortree.emulator.internal.fabric.check;

import org.jspecify.annotations.NullMarked;
