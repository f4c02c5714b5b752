/** The {@code rotortree} command. Its flags and files are the interface; its classes are not. */
@NullMarked
package org.rotortree.cli;

import org.jspecify.annotations.NullMarked;
