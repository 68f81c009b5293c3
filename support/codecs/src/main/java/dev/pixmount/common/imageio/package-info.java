/** The way to ImageIO's global registry that pins no class loader. */
@NullMarked
package dev.pixmount.common.imageio;

import org.jspecify.annotations.NullMarked;
