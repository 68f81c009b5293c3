/** What a child process costs, and a format that kills its children. */
@NullMarked
package dev.pixmount.benchmarks.isolation;

import org.jspecify.annotations.NullMarked;
