package dev.pixmount.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.Source;
import dev.pixmount.launcher.rogue.Rogue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/**
 * A bundle of the {@link Rogue} format, which imports the API as one built for 1.0 does.
 *
 * @param fragile the deed on which this version halts, or "activation"; "needy" gives it a
 *     reference
 */
record RogueJar(String name, int version, String format, int ranking, String fragile) {
  static final String NAME = "rogue.codec";
  private static final String REFERENCE =
      "<reference name='r' interface='dev.pixmount.api.ImageRegistry'/>";
  private static final String CLASS = Rogue.class.getName().replace('.', '/') + ".class";

  RogueJar(int version, String fragile) {
    this(NAME, version, "rogue", 0, fragile);
  }

  Path save(Path folder) throws IOException {
    var manifest = new Manifest();
    Map.of(
            "Manifest-Version", "1.0",
            "Bundle-ManifestVersion", "2",
            "Bundle-SymbolicName", name,
            "Bundle-Version", version + ".0.0",
            "Import-Package", "dev.pixmount.api;version=\"[1.0,2)\",com.sun.jna",
            "Service-Component", "rogue.xml")
        .forEach(manifest.getMainAttributes()::putValue);
    Path file = Files.createDirectories(folder).resolve(name + version + ".jar");
    try (var jar = new JarOutputStream(Files.newOutputStream(file), manifest)) {
      jar.putNextEntry(new JarEntry(CLASS));
      jar.write(Files.readAllBytes(Cli.TARGET.resolve("test-classes/" + CLASS)));
      jar.putNextEntry(new JarEntry("rogue.xml"));
      jar.write(component().getBytes(UTF_8));
    }
    return file;
  }

  private String component() {
    return """
        <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="%s">
          <implementation class="%s"/>
          <property name="pixmount.format.name" value="%s"/>
          <property name="pixmount.format.signatures" value="52 4F 47 55 45"/>
          <property name="service.ranking" type="Integer" value="%s"/>
          <property name="fragile" value="%s"/>
          <service scope="prototype">
            <provide interface="dev.pixmount.api.Creator"/>
            <provide interface="dev.pixmount.api.Encoder"/>
          </service>
          %s
        </scr:component>
        """
        .formatted(
            name,
            Rogue.class.getName(),
            format,
            ranking,
            fragile,
            fragile.equals("needy") ? REFERENCE : "");
  }

  static byte[] file(String deed) {
    return ("ROGUE " + deed).getBytes(UTF_8);
  }

  /** Has the codec do something, and says what came of it. */
  static String ask(ImageRegistry registry, String deed) throws IOException {
    return registry.create(Source.of(file(deed))).metadata().text().get("outcome");
  }
}
