/** Checks that a signed jar is as it was signed. It touches no other package here. */
@NullMarked
package dev.pixmount.launcher.signatures;

import org.jspecify.annotations.NullMarked;
