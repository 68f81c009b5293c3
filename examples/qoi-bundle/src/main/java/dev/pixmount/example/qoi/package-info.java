/** The Quite OK Image format, specification 1.0, as an example of a complete format bundle. */
@NullMarked
package dev.pixmount.example.qoi;

import org.jspecify.annotations.NullMarked;
