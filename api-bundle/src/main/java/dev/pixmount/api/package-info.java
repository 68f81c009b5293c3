/**
 * Reads and writes images through formats that come and go at run time.
 *
 * <p>Callers start at {@link dev.pixmount.api.ImageRegistry}; format authors at {@link
 * dev.pixmount.api.Creator}, and those of operations at {@link dev.pixmount.api.Operation}. Nothing
 * here takes or returns null. Value types are safe to share between threads; where another type is
 * not, it says so.
 */
@Export
@Version("1.2.0")
@NullMarked
package dev.pixmount.api;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
