/** The one table of settings, and where a value comes from. It touches only the API. */
@NullMarked
package dev.pixmount.common.settings;

import org.jspecify.annotations.NullMarked;
