/**
 * Trees and parts of trees on other JVMs. The command's own JVM is the coordinator, and talks to
 * each worker over one reliable link.
 */
@NullMarked
package org.rotortree.emulator.internal.cluster;

import org.jspecify.annotations.NullMarked;
