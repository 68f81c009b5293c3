/** Works out what a child needs to run a bundle as the parent does, and copies it to a folder. */
@NullMarked
package dev.pixmount.isolation.stage;

import org.jspecify.annotations.NullMarked;
