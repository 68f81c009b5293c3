package dev.pixmount.console;

import java.util.Map;
import org.apache.felix.service.command.CommandProcessor;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;

/** Makes an object's methods into Gogo commands, for as long as this bundle runs. */
final class GogoFunctions {
  private GogoFunctions() {}

  /** The names are separated by spaces. */
  static void publish(BundleContext context, String scope, Object target, String names) {
    publish(context, scope, target, names, 0);
  }

  /** The same, for where no other command has the scope and the name. */
  static void publishAsFallback(BundleContext context, String scope, Object target, String names) {
    publish(context, scope, target, names, -1);
  }

  private static void publish(
      BundleContext context, String scope, Object target, String names, int ranking) {
    Map<String, Object> properties =
        Map.of(
            Constants.SERVICE_RANKING,
            ranking,
            CommandProcessor.COMMAND_SCOPE,
            scope,
            CommandProcessor.COMMAND_FUNCTION,
            names.split(" ", -1));
    context.registerService(Object.class, target, FrameworkUtil.asDictionary(properties));
  }
}
