/**
 * Changes bundles without putting working ones at risk. {@link
 * dev.pixmount.launcher.deploy.Deployer} is the one way in. It may touch {@code framework} and
 * {@code files}.
 */
@NullMarked
package dev.pixmount.launcher.deploy;

import org.jspecify.annotations.NullMarked;
