/**
 * What all formats share: fitting, colour, orientation, and taking out what a format cannot hold.
 */
@NullMarked
package dev.pixmount.registry.pixels;

import org.jspecify.annotations.NullMarked;
