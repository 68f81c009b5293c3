/** The bridge to {@code javax.imageio}: its plug-ins come in as formats, and ours go out to it. */
@NullMarked
package dev.pixmount.imageio;

import org.jspecify.annotations.NullMarked;
