<?xml version="1.0" encoding="UTF-8"?>
<features name="pixmount" xmlns="http://karaf.apache.org/xmlns/features/v1.6.0">
  <feature name="pixmount" version="${project.version}" description="The registry, JPEG, PNG, GIF and the common operations">
    <feature>scr</feature>
    <bundle>mvn:dev.pixmount/pixmount-api/${project.version}</bundle>
    <bundle>mvn:dev.pixmount/pixmount-registry/${project.version}</bundle>
    <bundle>mvn:dev.pixmount/pixmount-jpg/${project.version}</bundle>
    <bundle>mvn:dev.pixmount/pixmount-png/${project.version}</bundle>
    <bundle>mvn:dev.pixmount/pixmount-gif/${project.version}</bundle>
    <bundle>mvn:dev.pixmount/pixmount-operations/${project.version}</bundle>
  </feature>

  <feature name="pixmount-turbo" version="${project.version}" description="JPEG on libjpeg-turbo">
    <feature>pixmount</feature>
    <bundle dependency="true">mvn:net.java.dev.jna/jna/${jna.version}</bundle>
    <bundle>mvn:dev.pixmount/pixmount-jpg-turbo/${project.version}</bundle>
  </feature>

  <feature name="pixmount-webp" version="${project.version}" description="WebP">
    <feature>pixmount</feature>
    <bundle dependency="true">mvn:net.java.dev.jna/jna/${jna.version}</bundle>
    <bundle>mvn:dev.pixmount/pixmount-webp/${project.version}</bundle>
  </feature>

  <feature name="pixmount-heif" version="${project.version}" description="HEIC and AVIF on libheif">
    <feature>pixmount</feature>
    <bundle dependency="true">mvn:net.java.dev.jna/jna/${jna.version}</bundle>
    <bundle>mvn:dev.pixmount/pixmount-heif/${project.version}</bundle>
  </feature>

  <feature name="pixmount-smart-crop" version="${project.version}" description="Smart cropping">
    <feature>pixmount</feature>
    <bundle>mvn:dev.pixmount/pixmount-smart-crop/${project.version}</bundle>
  </feature>

  <feature name="pixmount-commands" version="${project.version}" description="The pixmount:* commands">
    <feature>pixmount</feature>
    <feature>shell-compat</feature>
    <bundle dependency="true">mvn:info.picocli/picocli/${picocli.version}</bundle>
    <bundle>mvn:dev.pixmount/pixmount-shell/${project.version}</bundle>
  </feature>

  <feature name="pixmount-imageio" version="${project.version}" description="The ImageIO bridge">
    <feature>pixmount</feature>
    <bundle>mvn:dev.pixmount/pixmount-imageio/${project.version}</bundle>
  </feature>
</features>
