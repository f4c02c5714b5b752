/** Benchmarks. They are not API. */
@NullMarked
package org.rotortree.bench;

import org.jspecify.annotations.NullMarked;
