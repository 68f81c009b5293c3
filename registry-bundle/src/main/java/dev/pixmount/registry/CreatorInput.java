package dev.pixmount.registry;

import static java.util.Objects.requireNonNull;

import dev.pixmount.api.Creator;
import dev.pixmount.api.Image;
import dev.pixmount.api.ImageException;
import dev.pixmount.api.ImageException.Kind;
import dev.pixmount.api.ImageInfo;
import dev.pixmount.api.Input;
import dev.pixmount.api.Layout;
import dev.pixmount.api.Limit;
import dev.pixmount.api.ReadOptions;
import dev.pixmount.api.Rows;
import dev.pixmount.registry.color.TransformFactory;
import dev.pixmount.registry.content.Content;
import dev.pixmount.registry.geometry.Framing;
import dev.pixmount.registry.geometry.Size;
import dev.pixmount.registry.memory.Allowance;
import dev.pixmount.registry.operations.Decoding;
import dev.pixmount.registry.pixels.Finisher;
import dev.pixmount.registry.providers.Call;
import dev.pixmount.registry.providers.Lease;
import dev.pixmount.registry.providers.RegistrySettings;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What one creator gets to work with. */
final class CreatorInput implements Input {
  private static final int[] NO_PALETTE = {};

  private final Call call;
  private final Lease lease;
  private final Content content;
  private final RegistrySettings settings;
  private final TransformFactory profiles;
  private final Allowance memory;
  private final int page;
  private ReadOptions options;
  private @Nullable Finisher finisher;
  private @Nullable Diversion diversion;
  private byte @Nullable [] bytes;

  CreatorInput(
      Call call,
      Lease lease,
      Content content,
      ReadOptions options,
      RegistrySettings settings,
      TransformFactory profiles,
      Allowance memory) {
    this.call = call;
    this.lease = lease;
    this.content = content;
    this.options = options;
    page = options.page();
    this.settings = settings;
    this.profiles = profiles;
    this.memory = memory;
  }

  String format() {
    return lease.format().name();
  }

  Call call() {
    return call;
  }

  Allowance memory() {
    return memory;
  }

  boolean hasLostItsChild() {
    return lease.hasLostItsChild();
  }

  /**
   * Offers the first rows that are those of the whole picture, before an image is made for them.
   */
  void divertRows(Diversion value) {
    diversion = value;
  }

  ImageInfo probe(Creator creator) throws IOException {
    return Finisher.probed(probeStored(creator));
  }

  /** A page that is not there is the caller's mistake, and no other provider can mend it. */
  private ImageInfo probeStored(Creator creator) throws IOException {
    ImageInfo stored = creator.probe(this).withFormat(format());
    if (page() <= stored.pages()) {
      return stored;
    }
    return call.forCaller(
        () -> {
          throw ImageException.unsupported(
              "there is no page %s; the file has %s".formatted(page(), stored.pages()));
        });
  }

  /**
   * Probes, and refuses what is over a limit before the creator allocates anything for it.
   *
   * @param choice gives the options for decoding, from the picture as it is stored
   */
  Finisher probeForDecoding(Creator creator, Decoding.Choice choice, boolean allFrames)
      throws IOException {
    ImageInfo stored = probeStored(creator);
    options = call.forCaller(() -> choice.of(stored));
    // A region that misses the picture is the caller's mistake, and no other provider can mend it.
    Finisher prepared =
        call.forCaller(() -> new Finisher(stored, options, profiles, memory, call::warn));
    long pixels =
        Math.max((long) stored.width() * stored.height(), prepared.framing().target().pixels());
    check(Limit.PIXELS, pixels);
    if (allFrames && stored.frames() > 1) {
      check(Limit.FRAMES, stored.frames());
      check(Limit.TOTAL_PIXELS, (long) ((double) pixels * stored.frames()));
    }
    finisher = prepared;
    return prepared;
  }

  @Override
  public InputStream open() {
    return new ContentStream(call, lease, content);
  }

  @Override
  public byte[] bytes() throws IOException {
    if (bytes == null) {
      Optional<byte[]> array = content.array();
      bytes =
          array.isPresent()
              ? array.get()
              : call.forCaller(() -> content.fill(memory.allocate(content.reach(Long.MAX_VALUE))));
    }
    return bytes;
  }

  @Override
  public byte[] allocate(long size) throws ImageException {
    return memory.allocate(size);
  }

  @Override
  public void reserve(long heapBytes, long nativeBytes) throws ImageException {
    if (lease.isIsolated()) {
      memory.reserveInChild(heapBytes, nativeBytes);
    } else {
      memory.reserve(heapBytes, nativeBytes);
    }
  }

  @Override
  public int page() {
    return page;
  }

  @Override
  public long limit(Limit limit) {
    return settings.limit(limit, options);
  }

  @Override
  public void checkpoint() throws IOException {
    lease.checkpoint();
  }

  @Override
  public void warn(String message) {
    call.warn(requireNonNull(message));
  }

  @Override
  public void tolerate(ImageException fault) throws ImageException {
    if (!options.lenient() || fault.kind() == Kind.BUSY) {
      throw fault;
    }
    warn(String.valueOf(fault.getMessage()));
  }

  @Override
  public int maxShrink() {
    return finisher == null ? 1 : finisher.maxShrink();
  }

  @Override
  public Rows rows(int width, int height, Layout layout, int shrink) throws ImageException {
    return rows(width, height, layout, NO_PALETTE, shrink);
  }

  @Override
  public Rows rows(int width, int height, int[] palette) throws ImageException {
    return rows(width, height, Layout.INDEXED, palette, 1);
  }

  private Rows rows(int width, int height, Layout layout, int[] palette, int shrink)
      throws ImageException {
    check(Limit.PIXELS, (long) width * height);
    return checked(open(new Size(width, height), layout, palette, shrink));
  }

  @Override
  public Optional<Rows> planes(int width, int height, int cellWidth, int cellHeight)
      throws ImageException {
    return framing()
        .planes(new Size(width, height), new Size(cellWidth, cellHeight))
        .map(this::checked);
  }

  private Framing framing() {
    return requireNonNull(finisher, "a probe has no rows").framing();
  }

  private Rows checked(Rows rows) {
    return new Rows() {
      @Override
      public void add(byte[] samples, int offset) throws IOException {
        checkpoint();
        rows.add(samples, offset);
      }

      @Override
      public Image finish() throws IOException {
        return rows.finish();
      }
    };
  }

  private Rows open(Size size, Layout layout, int[] palette, int shrink) throws ImageException {
    Framing framing = framing();
    Optional<Rows> diverted = Optional.empty();
    if (diversion != null && shrink == 1 && framing.isFull(size)) {
      Diversion once = diversion;
      diversion = null;
      diverted = once.rows(layout, palette);
    }
    return diverted.isPresent() ? diverted.get() : framing.rows(size, layout, palette, shrink);
  }

  /** Another place for a creator's rows. */
  interface Diversion {
    Optional<Rows> rows(Layout layout, int[] palette) throws ImageException;
  }
}
