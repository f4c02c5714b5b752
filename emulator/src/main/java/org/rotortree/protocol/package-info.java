/**
 * The API for protocols: plain state machines that every actor engine, and the checker, can host.
 */
@NullMarked
package org.rotortree.protocol;

import org.jspecify.annotations.NullMarked;
