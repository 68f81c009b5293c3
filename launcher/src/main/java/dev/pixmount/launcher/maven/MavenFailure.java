package dev.pixmount.launcher.maven;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.security.Security;
import java.security.cert.CertificateException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLPeerUnverifiedException;

/** Words the resolver's exceptions for a person, without class names or passwords. */
record MavenFailure(Path localRepository) {
  /** The resolver has an exception for each repository. A fault matters more than an absence. */
  IOException of(List<Reflected> problems) throws Reflected.Thrown {
    Set<String> searched = new LinkedHashSet<>(List.of(localRepository.toString()));
    Set<String> faults = new LinkedHashSet<>();
    for (Reflected problem : problems) {
      if (isOffline(problem)) {
        return new IOException(
            "it is not in " + localRepository + ", and Maven's settings say to stay offline");
      }
      Reflected repository = repositoryOf(problem);
      if (!isAbsence(problem)) {
        faults.add(fault(repository, problem));
      } else if (repository.is("RemoteRepository")) {
        searched.add(name(repository));
      }
    }
    return new IOException(
        faults.isEmpty()
            ? "it was not found in " + String.join(" or ", searched)
            : String.join(", and ", faults));
  }

  /** Whether this remote repository was asked, and gave no proper answer. */
  static boolean isFaultOf(Reflected repository, Reflected problem) throws Reflected.Thrown {
    return repository.is("RemoteRepository")
        && repository.equals(repositoryOf(problem))
        && !isAbsence(problem)
        && !isOffline(problem);
  }

  /** The innermost message, which has not been prefixed with the names of classes. */
  static String rootReason(Throwable failure) {
    String reason = "no reason was given";
    for (Throwable cause : chain(failure)) {
      if (cause.getMessage() != null && !cause.getMessage().isBlank()) {
        reason = cause.getMessage().strip().lines().findFirst().orElseThrow();
      }
    }
    return withoutSecrets(reason).replaceAll("(\\w+\\.)+\\w+(Exception|Error):? ?", "");
  }

  private String fault(Reflected repository, Reflected problem) throws Reflected.Thrown {
    String name = repository.is("RemoteRepository") ? name(repository) : localRepository.toString();
    Throwable failure = problem.as(Throwable.class);
    if (repository.is("RemoteRepository") && repository.flag("isBlocked")) {
      return "Maven's settings block " + mirrored(repository);
    }
    Optional<Reflected> checksum = cause(problem, "ChecksumFailureException");
    if (checksum.isPresent()) {
      return checksum.get().text("getExpected").isEmpty()
          ? name + " has no checksum for it"
          : "what " + name + " sent does not match its checksum";
    }
    Optional<Reflected> response = cause(problem, "HttpResponseException");
    if (response.isPresent()) {
      return answer(name, response.get().call("getStatusCode").as(Integer.class));
    }
    if (cause(problem, "NoTransporterException").isPresent()) {
      return name + " is not a usable http, https or file URL";
    }
    if (has(failure, FileSystemException.class)) {
      return "a file cannot be read or written: " + rootReason(failure);
    }
    boolean proxied =
        repository.is("RemoteRepository") && repository.call("getProxy").value() != null;
    return name + connection(failure, proxied ? " through its proxy" : "");
  }

  private static String answer(String name, int status) {
    return switch (status) {
      case 401, 403 ->
          name
              + " refused the credentials in Maven's settings, or wants some (HTTP "
              + status
              + ")";
      case 407 -> "the proxy for " + name + " refused the credentials in Maven's settings";
      default -> name + " answered with HTTP " + status;
    };
  }

  private static String connection(Throwable failure, String route) {
    if (has(failure, CertificateException.class)
        || has(failure, SSLPeerUnverifiedException.class)) {
      return " has a TLS certificate that is not trusted for its address";
    }
    String unreachable = " cannot be reached" + route + ": ";
    if (has(failure, UnknownHostException.class)) {
      return unreachable + "the host is unknown";
    }
    if (has(failure, InterruptedIOException.class)) {
      return unreachable + "it did not answer in time";
    }
    if (has(failure, SSLException.class) && Security.getProvider("SunEC") == null) {
      return unreachable + "TLS failed, and this Java runtime lacks jdk.crypto.ec";
    }
    return has(failure, SocketException.class) || has(failure, SSLException.class)
        ? unreachable + rootReason(failure).toLowerCase(Locale.ROOT)
        : " could not deliver it: " + rootReason(failure);
  }

  private static String mirrored(Reflected mirror) throws Reflected.Thrown {
    List<String> names = new ArrayList<>();
    for (Reflected repository : mirror.list("getMirroredRepositories")) {
      names.add(name(repository));
    }
    return String.join(" and ", names);
  }

  private static String name(Reflected repository) throws Reflected.Thrown {
    return repository.text("getId") + " (" + withoutSecrets(repository.text("getUrl")) + ")";
  }

  /** Drops the user, the password and the query from each URL. */
  private static String withoutSecrets(String text) {
    return text.replaceAll("://.*@", "://").replaceAll("\\?\\S+", "");
  }

  private static Reflected repositoryOf(Reflected problem) throws Reflected.Thrown {
    boolean ofTransfer =
        isAbsence(problem)
            || problem.is("ArtifactTransferException")
            || problem.is("MetadataTransferException");
    return ofTransfer ? problem.call("getRepository") : new Reflected(null);
  }

  private static boolean isAbsence(Reflected problem) {
    return problem.is("ArtifactNotFoundException") || problem.is("MetadataNotFoundException");
  }

  private static boolean isOffline(Reflected problem) {
    return cause(problem, "RepositoryOfflineException").isPresent();
  }

  private static Optional<Reflected> cause(Reflected problem, String type) {
    return chain(problem.as(Throwable.class)).stream()
        .map(Reflected::new)
        .filter(cause -> cause.is(type))
        .findFirst();
  }

  private static boolean has(Throwable failure, Class<? extends Throwable> type) {
    return chain(failure).stream().anyMatch(type::isInstance);
  }

  private static List<Throwable> chain(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).toList();
  }
}
