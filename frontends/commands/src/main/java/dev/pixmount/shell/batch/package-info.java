/**
 * Takes files through a job: finding them, running on all cores, and placing the outputs. It knows
 * no command.
 */
@NullMarked
package dev.pixmount.shell.batch;

import org.jspecify.annotations.NullMarked;
