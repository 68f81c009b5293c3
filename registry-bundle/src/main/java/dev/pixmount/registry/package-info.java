/** The {@link dev.pixmount.api.ImageRegistry} service, and the course of a read and of a write. */
@NullMarked
package dev.pixmount.registry;

import org.jspecify.annotations.NullMarked;
