/** Who provides which format now, and how a call gets, keeps and gives back a provider. */
@NullMarked
package dev.pixmount.registry.providers;

import org.jspecify.annotations.NullMarked;
