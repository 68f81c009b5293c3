package dev.pixmount.registry;

import dev.pixmount.contracts.Trials;
import dev.pixmount.registry.providers.Catalog;
import dev.pixmount.registry.providers.CatalogKeeper;
import dev.pixmount.registry.providers.Incumbents;
import dev.pixmount.registry.providers.RegistrySettings;
import dev.pixmount.registry.trial.FormatTrial;
import dev.pixmount.registry.trial.OperationTrial;
import dev.pixmount.registry.trial.Samples;
import java.time.Duration;
import java.util.List;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;

/** What the registry does for the launcher while bundles change. */
final class RegistryTrials implements Trials {
  private final SharedParts parts;
  private final CatalogKeeper providers;
  private final BundleContext context;

  RegistryTrials(SharedParts parts, CatalogKeeper providers, BundleContext context) {
    this.parts = parts;
    this.providers = providers;
    this.context = context;
  }

  @Override
  public Verdict judge(Bundle candidate, List<Bundle> replaced, boolean force)
      throws InterruptedException {
    RegistrySettings settings = parts.settings().get();
    Catalog catalog = providers.catalog();
    var incumbents = new Incumbents(catalog, candidate, replaced);
    boolean compares = settings.compares() && !force;
    Verdict formats =
        new FormatTrial(
                incumbents,
                parts::forTrial,
                catalog,
                new Samples(parts.recent(), settings.sampleFolder(), context))
            .judge(compares);
    return new OperationTrial(incumbents.operations().all(), parts::forTrial)
        .judge(formats, compares);
  }

  @Override
  public boolean provides(Bundle bundle) {
    return providers.catalog().hasProviderFrom(bundle.getBundleId());
  }

  @Override
  public boolean isolates(Bundle bundle) {
    return providers.catalog().hasIsolatedProviderFrom(bundle.getBundleId());
  }

  @Override
  public void rolesChanged() {
    providers.renew();
  }

  @Override
  public Duration probation() {
    return parts.settings().get().probation();
  }

  @Override
  public boolean isDraining() {
    return providers.catalog().isDraining();
  }
}
