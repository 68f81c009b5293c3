/**
 * The launcher as a process: one command, a shell or a daemon. It may touch all but {@code
 * embedding}.
 */
@NullMarked
package dev.pixmount.launcher.process;

import org.jspecify.annotations.NullMarked;
