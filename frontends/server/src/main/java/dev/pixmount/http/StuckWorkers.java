package dev.pixmount.http;

import dev.pixmount.contracts.Reservations;
import dev.pixmount.http.render.WorkerPool;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.service.log.Logger;

/**
 * Logs each stuck worker, and frees its share of the memory budget for the other calls.
 *
 * @param traced a logger whose entries are written with their stack traces
 */
record StuckWorkers(BundleContext context, Logger traced) implements WorkerPool.Observer {
  @Override
  public void stuck(Thread worker, String line, StackTraceElement[] stack) {
    ServiceReference<Reservations> service = context.getServiceReference(Reservations.class);
    Reservations budget = service == null ? null : context.getService(service);
    if (budget != null) {
      budget.writeOff(worker);
      context.ungetService(service);
    }
    var where = new Exception(worker.getName());
    where.setStackTrace(stack);
    traced.warn("{}", line, where);
  }

  @Override
  public void back(String line) {
    traced.warn("{}", line);
  }
}
