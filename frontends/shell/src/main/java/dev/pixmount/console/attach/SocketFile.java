package dev.pixmount.console.attach;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;

/** The Unix domain socket of a home. It lies in a folder that only its owner can enter. */
record SocketFile(Path path) {
  /** Linux allows 107 bytes in a socket's address, and macOS 103. */
  private static final int MAX_ADDRESS = 100;

  /** The caller holds the home's lock, so a socket that is there was left by a crash. */
  ServerSocketChannel listen() throws IOException {
    Path folder = requireNonNull(path.getParent());
    if (Files.isSymbolicLink(folder)) {
      throw new IOException(folder + " is a link");
    }
    restrict(Files.createDirectories(folder), "rwx------");
    Files.deleteIfExists(path);
    ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
    try {
      withAddress(server::bind);
      restrict(path, "rw-------");
      return server;
    } catch (IOException e) {
      server.close();
      throw e;
    }
  }

  SocketChannel connect() throws IOException {
    return withAddress(SocketChannel::open);
  }

  /** A path that is too long for an address is reached through a short-lived link. */
  private <T> T withAddress(Opener<T> opener) throws IOException {
    if (path.toString().getBytes(UTF_8).length <= MAX_ADDRESS) {
      return opener.open(UnixDomainSocketAddress.of(path));
    }
    Path scratch = Files.createTempDirectory("pixmount-");
    Path link = scratch.resolve("l");
    try {
      Files.createSymbolicLink(link, path.getParent());
      return opener.open(UnixDomainSocketAddress.of(link.resolve(path.getFileName())));
    } finally {
      Files.deleteIfExists(link);
      Files.delete(scratch);
    }
  }

  private static void restrict(Path file, String permissions) throws IOException {
    if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(permissions));
      return;
    }
    AclFileAttributeView acl = Files.getFileAttributeView(file, AclFileAttributeView.class);
    if (acl == null) {
      throw new IOException("this file system cannot keep other users out of " + file);
    }
    acl.setAcl(
        List.of(
            AclEntry.newBuilder()
                .setType(AclEntryType.ALLOW)
                .setPrincipal(acl.getOwner())
                .setPermissions(AclEntryPermission.values())
                .build()));
  }

  private interface Opener<T> {
    T open(UnixDomainSocketAddress address) throws IOException;
  }
}
