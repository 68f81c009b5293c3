/** How one result serves many requests: while it is being made, and from the cache. */
@NullMarked
package dev.pixmount.http.results;

import org.jspecify.annotations.NullMarked;
