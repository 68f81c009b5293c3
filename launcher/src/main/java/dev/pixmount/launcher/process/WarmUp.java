package dev.pixmount.launcher.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * While the framework boots on one core, this uses another to load what a command needs next: the
 * XML parser of Declarative Services, JNA and the parser of the command line.
 */
final class WarmUp implements Runnable {
  private WarmUp() {}

  static void start() {
    if (Runtime.getRuntime().availableProcessors() > 1) {
      var thread = new Thread(new WarmUp(), "pixmount-warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  @Override
  public void run() {
    try {
      SAXParserFactory.newDefaultInstance()
          .newSAXParser()
          .parse(new ByteArrayInputStream("<a b='c'/>".getBytes(UTF_8)), new DefaultHandler());
      Class.forName("com.sun.jna.Native");
      Class.forName("dev.pixmount.shell.ParserWarmUp")
          .asSubclass(Runnable.class)
          .getConstructor()
          .newInstance()
          .run();
    } catch (IOException
        | SAXException
        | ParserConfigurationException
        | ReflectiveOperationException
        | LinkageError e) {
      // Whoever needs one of them meets the same failure, and reports it.
    }
  }
}
