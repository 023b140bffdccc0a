package exdiv.cli.internal.output;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.Objects;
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
      super("cannot write " + name + ": " + reason(cause), cause);
      String reason = reason(cause).toLowerCase(Locale.ROOT);
      closedPipe = mayBePipe && reason.contains("pipe");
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

    synchronized OutputStream create() throws IOException {
      if (discarded) {
        throw new IOException("interrupted");
      }
      return Files.newOutputStream(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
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
      if (Files.exists(path) && (!Files.isRegularFile(path) || path.startsWith("/dev"))) {
        // A device or a pipe cannot be replaced.
        return new Destination(
            path.toString(), Files.newOutputStream(path, StandardOpenOption.APPEND), null, path);
      }
      Path file = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
      if (Files.exists(file) && !Files.isWritable(file)) {
        throw new AccessDeniedException(file.toString());
      }
      Draft draft =
          new Draft(
              file.resolveSibling(
                  ".exdiv-" + Long.toHexString(new SplittableRandom().nextLong()) + ".tmp"));
      Runtime.getRuntime().addShutdownHook(draft);
      return new Destination(path.toString(), draft.create(), draft, file);
    } catch (IOException e) {
      throw new Failure(path.toString(), e, false);
    }
  }

  /** Returns why a file could not be used, without the class names of Java. */
  public static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file or directory";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    return String.valueOf(
        e instanceof FileSystemException system ? system.getReason() : e.getMessage());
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
            if (Files.exists(file)
                && file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
              Files.setPosixFilePermissions(draft.path, Files.getPosixFilePermissions(file));
            }
            Files.move(draft.path, file, StandardCopyOption.ATOMIC_MOVE);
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
}
