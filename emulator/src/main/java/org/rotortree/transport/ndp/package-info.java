/** NDP (Handley et al., SIGCOMM 2017). */
@NullMarked
package org.rotortree.transport.ndp;

import org.jspecify.annotations.NullMarked;
