/**
 * The services by which the launcher and Pixmount's own bundles call each other. They are no API,
 * and may change in any minor release.
 *
 * <p>The launcher exports this package from the class path. A bundle imports it optionally and
 * carries a copy too, which it falls back on in a framework without the launcher.
 */
@NullMarked
package dev.pixmount.contracts;

import org.jspecify.annotations.NullMarked;
