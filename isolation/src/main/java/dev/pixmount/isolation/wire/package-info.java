/** What a parent and a child say to each other. The parent trusts none of it. */
@NullMarked
package dev.pixmount.isolation.wire;

import org.jspecify.annotations.NullMarked;
