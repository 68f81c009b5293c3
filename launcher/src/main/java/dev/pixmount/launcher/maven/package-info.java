/** Fetches a jar from the user's Maven repositories. It may touch {@code files}. */
@NullMarked
package dev.pixmount.launcher.maven;

import org.jspecify.annotations.NullMarked;
