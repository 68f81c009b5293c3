/** A codec in a child process, as the registry calls it. */
@NullMarked
package dev.pixmount.isolation;

import org.jspecify.annotations.NullMarked;
