/** Request sequences, generated or recorded. Not for users: it may change in any release. */
@NullMarked
package org.rotortree.traffic.internal;

import org.jspecify.annotations.NullMarked;
