/** Reads trace files of every format into one stream of requests. */
@NullMarked
package org.rotortree.traffic.internal.read;

import org.jspecify.annotations.NullMarked;
