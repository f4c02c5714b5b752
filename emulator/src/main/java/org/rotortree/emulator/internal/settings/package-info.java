/** The settings that flags, scenario files and the library share. Not for users. */
@NullMarked
package org.rotortree.emulator.internal.settings;

import org.jspecify.annotations.NullMarked;
