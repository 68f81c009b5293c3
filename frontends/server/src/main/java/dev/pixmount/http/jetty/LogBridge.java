package dev.pixmount.http.jetty;

import dev.pixmount.common.text.FailureText;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceReference;
import org.osgi.service.log.LoggerFactory;
import org.slf4j.ILoggerFactory;
import org.slf4j.IMarkerFactory;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.helpers.BasicMarkerFactory;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.MessageFormatter;
import org.slf4j.helpers.NOPMDCAdapter;
import org.slf4j.spi.MDCAdapter;
import org.slf4j.spi.SLF4JServiceProvider;

/** Passes Jetty's warnings and errors from SLF4J to the framework's Log Service. */
public final class LogBridge implements SLF4JServiceProvider {
  /** Called by SLF4J. */
  public LogBridge() {}

  @Override
  public ILoggerFactory getLoggerFactory() {
    return name -> new WarningLogger();
  }

  @Override
  public IMarkerFactory getMarkerFactory() {
    return new BasicMarkerFactory();
  }

  @Override
  public MDCAdapter getMDCAdapter() {
    return new NOPMDCAdapter();
  }

  @Override
  public String getRequestedApiVersion() {
    return "2.0";
  }

  @Override
  public void initialize() {}

  private static final class WarningLogger extends LegacyAbstractLogger {
    private static final long serialVersionUID = 1;

    @Override
    public boolean isTraceEnabled() {
      return false;
    }

    @Override
    public boolean isDebugEnabled() {
      return false;
    }

    @Override
    public boolean isInfoEnabled() {
      return false;
    }

    @Override
    public boolean isWarnEnabled() {
      return true;
    }

    @Override
    public boolean isErrorEnabled() {
      return true;
    }

    @Override
    protected String getFullyQualifiedCallerName() {
      return LogBridge.class.getName();
    }

    @Override
    protected void handleNormalizedLoggingCall(
        Level level, Marker marker, String pattern, Object[] arguments, @Nullable Throwable cause) {
      BundleContext context = FrameworkUtil.getBundle(LogBridge.class).getBundleContext();
      ServiceReference<LoggerFactory> loggers =
          context == null ? null : context.getServiceReference(LoggerFactory.class);
      if (context != null && loggers != null) {
        String message = MessageFormatter.basicArrayFormat(pattern, arguments);
        context
            .getService(loggers)
            .getLogger(LogBridge.class)
            .warn("{}", cause == null ? message : message + ": " + FailureText.of(cause));
      }
    }
  }
}
