/** Thumbor's URLs: their signature, their parts and their geometry. It does no input or output. */
@NullMarked
package dev.pixmount.http.url;

import org.jspecify.annotations.NullMarked;
