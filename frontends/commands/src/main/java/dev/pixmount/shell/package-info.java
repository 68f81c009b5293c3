/** The commands. Each is written once, with picocli, and runs from Gogo and the command line. */
@NullMarked
package dev.pixmount.shell;

import org.jspecify.annotations.NullMarked;
