/**
 * Folds request records into results, and writes them. Not for users: it may change in any release.
 */
@NullMarked
package org.rotortree.metrics.internal;

import org.jspecify.annotations.NullMarked;
