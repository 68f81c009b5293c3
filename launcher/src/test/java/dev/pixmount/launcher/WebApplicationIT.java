package dev.pixmount.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.lang.ref.WeakReference;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.catalina.Context;
import org.apache.catalina.Wrapper;
import org.apache.catalina.core.StandardHost;
import org.apache.catalina.startup.Tomcat;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** In a JVM of its own, since it is the first use of ImageIO that could pin a class loader. */
@Tag(OwnJvm.TAG)
@Timeout(120)
class WebApplicationIT {
  @TempDir Path folder;

  @Test
  void anUndeployedApplicationIsCollected() throws Exception {
    Path webp = Cli.DISTRIBUTION.resolve("bundles/pixmount-webp.jar");
    Host.pack(folder.resolve("app/WEB-INF"), PictureServlet.class, List.of(webp));
    try (FileSystem war =
        FileSystems.newFileSystem(folder.resolve("app.war"), Map.of("create", true))) {
      Host.pack(war.getPath("WEB-INF"), PictureServlet.class, List.of(webp));
    }
    var tomcat = new Tomcat();
    tomcat.setBaseDir(folder.resolve("tomcat").toString());
    tomcat.setPort(0);
    tomcat.getConnector().setProperty("address", "127.0.0.1");
    ((StandardHost) tomcat.getHost()).setUnpackWARs(false);
    tomcat.start();
    try {
      for (String turbo : List.of("none", "")) {
        WeakReference<ClassLoader> loader = deployUseAndUndeploy(tomcat, turbo);
        for (int i = 0; i < 50 && loader.get() != null; i++) {
          System.gc();
        }
        assertThat(loader.get())
            .as(
                "with turbo.library=%s, and the threads %s",
                turbo, Thread.getAllStackTraces().keySet())
            .isNull();
      }
    } finally {
      tomcat.stop();
      tomcat.destroy();
    }
  }

  private WeakReference<ClassLoader> deployUseAndUndeploy(Tomcat tomcat, String turbo)
      throws Exception {
    Context application =
        tomcat.addContext("/app", folder.resolve(turbo.isEmpty() ? "app.war" : "app").toString());
    Wrapper servlet =
        Tomcat.addServlet(application, "pictures", "dev.pixmount.launcher.PictureServlet");
    servlet.addInitParameter("turbo", turbo);
    servlet.addInitParameter("bridge", Cli.DISTRIBUTION + "/optional/pixmount-imageio.jar");
    application.addServletMappingDecoded("/", "pictures");
    URI address = URI.create("http://127.0.0.1:" + tomcat.getConnector().getLocalPort() + "/app/");
    try (InputStream answer = address.toURL().openStream()) {
      assertThat(answer).hasContent("888888");
    }
    var loader = new WeakReference<>(application.getLoader().getClassLoader());
    assertThat(servlet.getServlet().getClass().getClassLoader()).isSameAs(loader.get());
    tomcat.getHost().removeChild(application);
    return loader;
  }
}
