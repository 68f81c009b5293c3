/**
 * Added to the finished jar. The compiler does not see it, because the process, which runs on the
 * class path, uses a package that Felix does not export.
 */
module dev.pixmount.launcher {
  requires transitive dev.pixmount.api;
  requires org.apache.felix.framework;
  requires org.osgi.service.log;

  // For the bundles, which reach the JDK through this module's class loader.
  requires java.desktop;
  requires java.logging;
  requires java.management;

  exports dev.pixmount.launcher;
  // For the bundles too, which are in no named module. It is no API.
  exports dev.pixmount.contracts;

  uses org.osgi.framework.launch.FrameworkFactory;
}
