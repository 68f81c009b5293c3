package dev.pixmount.launcher;

import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageRegistry;
import dev.pixmount.api.Source;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** A program that decodes under some pressure on the heap, and prints how each call ends. */
final class HeapPressure {
  private HeapPressure() {}

  public static void main(String[] arguments) throws Exception {
    Path folder = Path.of(arguments[1]);
    boolean full = arguments[0].equals("full");
    try (Pixmount runtime = Pixmount.start(Map.of("memory.wait-ms", full ? "200" : "100000"))) {
      ImageRegistry registry = runtime.registry();
      if (full) {
        onAFullHeap(registry, folder);
      } else if (arguments[0].equals("crowd")) {
        inACrowd(registry, folder);
      } else {
        System.out.println(outcome(registry, Source.of(folder.resolve(arguments[0]))));
      }
    }
  }

  private static void onAFullHeap(ImageRegistry registry, Path folder) throws IOException {
    List<byte[]> ballast = new ArrayList<>();
    // This leaves the parallel collector little but its survivor space.
    while (ballast.size() < 228 * 32 + 16) {
      ballast.add(new byte[(1 << 15) - 16]);
    }
    for (int round = 0; round < 2; round++) {
      try (InputStream stream = Files.newInputStream(folder.resolve("noise.png"))) {
        System.out.println(outcome(registry, Source.of(stream)));
      }
      ballast.clear();
    }
  }

  private static void inACrowd(ImageRegistry registry, Path folder) throws Exception {
    List<String> names = List.of("large.jpg", "small.png", "large.png");
    List<Callable<String>> calls = new ArrayList<>();
    for (int i = 0; i < 24; i++) {
      Source source = Source.of(folder.resolve(names.get(i % names.size())));
      calls.add(() -> outcome(registry, source));
    }
    ExecutorService threads = Executors.newFixedThreadPool(12);
    for (Future<String> call : threads.invokeAll(calls)) {
      System.out.println(call.get());
    }
    threads.shutdown();
  }

  private static String outcome(ImageRegistry registry, Source source) throws IOException {
    try {
      return registry.create(source).layout().toString();
    } catch (ImageException refusal) {
      return refusal.kind().toString();
    }
  }
}
