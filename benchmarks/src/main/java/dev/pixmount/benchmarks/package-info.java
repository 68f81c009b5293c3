/** Measures Pixmount beside its peers. {@code benchmarks/run} is the way in. */
@NullMarked
package dev.pixmount.benchmarks;

import org.jspecify.annotations.NullMarked;
