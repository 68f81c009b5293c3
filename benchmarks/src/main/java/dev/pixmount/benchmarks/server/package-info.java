/** The picture server under load from wrk, beside sharp and nginx. */
@NullMarked
package dev.pixmount.benchmarks.server;

import org.jspecify.annotations.NullMarked;
