package exdiv.cli.internal;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/** {@code exdiv completion}. */
@Command(
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    description = "Print the completion script for bash and zsh.",
    footer = {"%nExample:", "  source <(exdiv completion)"})
final class CompletionCommand implements Runnable {
  @CommandLine.Spec @Nullable CommandSpec spec;

  @Override
  public void run() {
    CommandLine root = Objects.requireNonNull(spec).root().commandLine();
    root.getOut().print(AutoComplete.bash("exdiv", root));
    root.getOut().flush();
  }
}
