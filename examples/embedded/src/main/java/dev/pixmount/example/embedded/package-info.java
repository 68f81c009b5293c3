/** A plain Java program with a runtime inside. The README's snippets are taken from here. */
@NullMarked
package dev.pixmount.example.embedded;

import org.jspecify.annotations.NullMarked;
