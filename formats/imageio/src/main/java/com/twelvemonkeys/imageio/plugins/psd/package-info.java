/**
 * Empty on purpose. TwelveMonkeys' {@code imageio-metadata}, which most of its plug-ins need, only
 * looks for a class here by name and does without it, yet its manifest requires the package. This
 * lets it resolve where the PSD plug-in is not installed. That plug-in uses its own, versioned
 * copy.
 */
@Export(substitution = Export.Substitution.NOIMPORT)
@Version("0.0.0")
package com.twelvemonkeys.imageio.plugins.psd;

import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
