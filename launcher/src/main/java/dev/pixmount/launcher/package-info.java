/** Boots Felix: for a plain Java program, {@link dev.pixmount.launcher.Pixmount}. */
@NullMarked
package dev.pixmount.launcher;

import org.jspecify.annotations.NullMarked;
