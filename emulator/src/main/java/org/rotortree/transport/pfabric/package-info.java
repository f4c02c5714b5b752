/** pFabric (Alizadeh et al., SIGCOMM 2013). */
@NullMarked
package org.rotortree.transport.pfabric;

import org.jspecify.annotations.NullMarked;
