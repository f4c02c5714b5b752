/** What the paper's evaluation claims, and how measurements are held against it. */
@NullMarked
package org.rotortree.cli.paper;

import org.jspecify.annotations.NullMarked;
