/**
 * Fetches, reads and checks jars, and writes files that survive a power cut. It touches no other
 * package here.
 */
@NullMarked
package dev.pixmount.launcher.files;

import org.jspecify.annotations.NullMarked;
