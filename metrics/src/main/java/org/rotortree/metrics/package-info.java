/** What a run measured. */
@NullMarked
package org.rotortree.metrics;

import org.jspecify.annotations.NullMarked;
