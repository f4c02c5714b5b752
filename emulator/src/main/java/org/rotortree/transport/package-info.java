/** The API for a fabric's transports and queue disciplines. */
@NullMarked
package org.rotortree.transport;

import org.jspecify.annotations.NullMarked;
