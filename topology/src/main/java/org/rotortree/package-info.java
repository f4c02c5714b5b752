/** What every module shares. */
@NullMarked
package org.rotortree;

import org.jspecify.annotations.NullMarked;
