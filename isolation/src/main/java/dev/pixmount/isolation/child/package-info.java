/** The child process. Only this package runs there alone, and only it may use JNA. */
@NullMarked
package dev.pixmount.isolation.child;

import org.jspecify.annotations.NullMarked;
