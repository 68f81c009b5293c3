/** PNG and APNG. Section numbers in comments are those of the W3C specification, third edition. */
@NullMarked
package dev.pixmount.png;

import org.jspecify.annotations.NullMarked;
