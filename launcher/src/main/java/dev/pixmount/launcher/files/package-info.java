/** Reads jars, and writes files that survive a power cut. It may touch {@code signatures}. */
@NullMarked
package dev.pixmount.launcher.files;

import org.jspecify.annotations.NullMarked;
