/** Starts, watches, lends and ends the children of one bundle. */
@NullMarked
package dev.pixmount.isolation.pool;

import org.jspecify.annotations.NullMarked;
