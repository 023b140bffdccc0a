package exdiv.report.internal.output;

import exdiv.core.internal.support.FileFaults;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Standard output, or a file that appears whole or not at all. A file is written beside its name
 * and moved there by {@link #commit}, so a failure or an interrupt leaves an older one as it was.
 */
public final class Destination implements Closeable {
  /** The output could not be written. */
  public static final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Whether the reader of a pipe has gone, which is no fault. */
    public final boolean closedPipe;

    Failure(String name, IOException cause, boolean mayBePipe) {
      super("cannot write " + name + ": " + FileFaults.reason(cause), cause);
      closedPipe =
          mayBePipe
              && (FileFaults.reason(cause).toLowerCase(Locale.ROOT).contains("pipe")
                  || FileFaults.reason(cause).equals(brokenPipe()));
    }

    /**
     * Java gives no error number, and the system's words depend on the language, so this breaks a
     * pipe to hear them.
     */
    private static String brokenPipe() {
      try {
        Pipe pipe = Pipe.open();
        pipe.source().close();
        try (Pipe.SinkChannel sink = pipe.sink()) {
          sink.write(ByteBuffer.allocate(1));
        }
        return "";
      } catch (IOException e) {
        return FileFaults.reason(e);
      }
    }
  }

  /**
   * Removes the unfinished file when the JVM is interrupted, and keeps it from being made after
   * that.
   */
  private static final class Draft extends Thread {
    private final Path path;
    private boolean discarded;

    Draft(Path path) {
      this.path = path;
    }

    /**
     * The draft of a file that exists is private from the start, until it takes on that file's
     * rights.
     */
    synchronized OutputStream create(Path replaced) throws IOException {
      if (discarded) {
        throw new IOException("interrupted");
      }
      Set<StandardOpenOption> options =
          EnumSet.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
      return Channels.newOutputStream(
          hasPosixRights(replaced)
              ? Files.newByteChannel(
                  path,
                  options,
                  PosixFilePermissions.asFileAttribute(
                      PosixFilePermissions.fromString("rw-------")))
              : Files.newByteChannel(path, options));
    }

    @Override
    public void run() {
      discard();
    }

    synchronized void discard() {
      discarded = true;
      var unused = path.toFile().delete();
    }
  }

  private final String name;
  private final OutputStream target;
  private final @Nullable Draft draft;
  private final @Nullable Path file;

  private Destination(
      String name, OutputStream target, @Nullable Draft draft, @Nullable Path file) {
    this.name = name;
    this.target = target;
    this.draft = draft;
    this.file = file;
  }

  /** Opens a file, or standard output if the path is null or {@code -}. */
  public static Destination open(@Nullable Path path, OutputStream standardOutput) {
    if (path == null || path.toString().equals("-")) {
      return new Destination("the output", standardOutput, null, null);
    }
    try {
      if (Files.exists(path) && (!Files.isRegularFile(path) || isOpenDescriptor(path))) {
        // A device, a pipe or a stream that the shell has opened cannot be replaced.

        return new Destination(
            path.toString(), Files.newOutputStream(path, StandardOpenOption.APPEND), null, path);
      }
      Path file = pastLinks(path);
      if (Files.exists(file) && !Files.isWritable(file)) {
        throw new AccessDeniedException(file.toString());
      }
      Draft draft =
          new Draft(
              file.resolveSibling(
                  ".exdiv-" + Long.toHexString(new SplittableRandom().nextLong()) + ".tmp"));
      Runtime.getRuntime().addShutdownHook(draft);
      return new Destination(path.toString(), draft.create(file), draft, file);
    } catch (IOException e) {
      throw new Failure(path.toString(), e, false);
    }
  }

  /** Something that writes. */
  public interface Writing {
    /** Writes. */
    void run() throws IOException;
  }

  /** Returns the stream, which is to be written only inside {@link #write}. */
  public OutputStream stream() {
    return target;
  }

  /** Runs some writing, and turns its failure into a {@link Failure}. */
  public void write(Writing writing) {
    try {
      writing.run();
    } catch (IOException e) {
      throw new Failure(name, e, draft == null);
    } catch (UncheckedIOException e) {
      throw new Failure(name, Objects.requireNonNull(e.getCause()), draft == null);
    }
  }

  /** Puts the finished file in place. */
  public void commit() {
    write(
        () -> {
          target.flush();
          if (draft != null && file != null) {
            target.close();
            replace(file, draft.path);
          }
        });
  }

  @Override
  public void close() {
    try {
      if (file != null) {
        write(target::close);
      }
    } finally {
      if (draft != null) {
        draft.discard();
      }
    }
  }

  /** Returns whether two names lead to one file, whether it exists yet or not. */
  public static boolean isSameFile(Path one, Path other) {
    try {
      return (Files.exists(one) && Files.exists(other))
          ? Files.isSameFile(one, other)
          : pastLinks(one).normalize().equals(pastLinks(other).normalize());
    } catch (IOException e) {
      // Opening it will report the fault.
      return false;
    }
  }

  /**
   * Only a file that others link to, or whose owner cannot be given to the draft, is written over
   * in place.
   */
  private static void replace(Path file, Path draft) throws IOException {
    if (hasPosixRights(file)
        && !(Objects.equals(Files.getAttribute(file, "unix:nlink"), 1)
            && takeRights(file, draft))) {
      try (OutputStream out = Files.newOutputStream(file)) {
        Files.copy(draft, out);
      }
    } else {
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  private static boolean takeRights(Path file, Path draft) throws IOException {
    PosixFileAttributes old = Files.readAttributes(file, PosixFileAttributes.class);
    PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
    try {
      view.setGroup(old.group());
      view.setOwner(old.owner());
    } catch (FileSystemException notAllowed) {
      return false;
    }
    view.setPermissions(old.permissions());
    return true;
  }

  private static boolean hasPosixRights(Path file) {
    return Files.exists(file)
        && file.getFileSystem().supportedFileAttributeViews().contains("unix");
  }

  private static boolean isOpenDescriptor(Path path) {
    return path.toAbsolutePath()
        .normalize()
        .toString()
        .matches("/dev/(stdout|stderr|fd/[0-9]+)|/proc/[^/]+/fd/[0-9]+");
  }

  /** Follows links to their end, even if nothing is there yet. Linux gives up after as many. */
  private static Path pastLinks(Path path) throws IOException {
    Path file = path.toAbsolutePath();
    for (int links = 0; Files.isSymbolicLink(file); links++) {
      if (links == 40) {
        throw new FileSystemException(path.toString(), null, "too many levels of symbolic links");
      }
      file = file.resolveSibling(Files.readSymbolicLink(file));
    }
    return file;
  }
}
