/** DCTCP (RFC 8257). */
@NullMarked
package org.rotortree.transport.dctcp;

import org.jspecify.annotations.NullMarked;
