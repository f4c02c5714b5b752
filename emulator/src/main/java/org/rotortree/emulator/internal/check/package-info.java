/** The checker's searches, which know no network. */
@NullMarked
package org.rotortree.emulator.internal.check;

import org.jspecify.annotations.NullMarked;
