package exdiv.cli.internal;

import exdiv.cli.internal.chain.ChainCommand;
import exdiv.cli.internal.chain.FitCommand;
import exdiv.cli.internal.common.Console;
import exdiv.cli.internal.common.Exit;
import exdiv.cli.internal.risk.RiskCommand;
import exdiv.columns.internal.text.BadInput;
import exdiv.columns.internal.text.Notices;
import exdiv.core.ConvergenceException;
import exdiv.core.InvalidInputException;
import exdiv.core.KernelPath;
import exdiv.report.internal.output.Destination;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/** The {@code exdiv} command. */
@Command(
    name = "exdiv",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    description =
        "Prices American and European equity options with discrete dividends, to a stated accuracy.",
    footer = {
      "%nExample:",
      "  exdiv price examples/options.csv",
      "%nExit status: 0 if every row is ok; 1 if some are not, or a validation fails;",
      "2 if the call or a whole file is unusable."
    })
public final class Main {

  private static final List<String> COMMANDS =
      List.of(
          "price",
          "implied-vol",
          "chain",
          "fit",
          "boundary",
          "risk",
          "validate",
          "bench",
          "completion");

  /** Reads the version from the jar. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {
        "exdiv "
            + Objects.requireNonNullElse(
                Main.class.getPackage().getImplementationVersion(), "(not packaged)"),
        "Java " + Runtime.version() + ", " + KernelPath.best() + " kernels"
      };
    }
  }

  private Main() {}

  /** Runs a command and exits with its status. */
  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    System.setProperty("java.awt.headless", "true");
    // Java cannot tell which of its streams are terminals, so the launcher says.
    String terminals = System.getProperty("exdiv.terminals", "");
    PrintWriter err =
        new PrintWriter(
            new OutputStreamWriter(
                new FileOutputStream(FileDescriptor.err), StandardCharsets.UTF_8),
            true);
    System.exit(
        run(
            new Console(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                err,
                terminals.contains("out"),
                terminals.contains("err"),
                new Notices()),
            args));
  }

  static int run(Console console, String... args) {
    CommandLine line =
        commandLine(
            console,
            args.length > 0 && COMMANDS.contains(args[0]) && !args[0].equals("completion")
                ? List.of(args[0])
                : COMMANDS);
    if (args.length == 0) {
      line.usage(console.err());
      return Exit.UNUSABLE;
    }
    try {
      int status = line.execute(args);
      if (status != Exit.UNUSABLE) {
        console.notices().all().forEach(console::say);
      }
      return status;
    } catch (OutOfMemoryError e) {
      console
          .err()
          .println(
              "exdiv: out of memory; allow more with JAVA_OPTS=-Xmx1g, or use fewer --threads");
      return Exit.UNUSABLE;
    }
  }

  /** Builds only the commands that are needed: each costs start-up time. */
  private static CommandLine commandLine(Console console, List<String> commands) {
    CommandLine line = new CommandLine(new Main());
    commands.forEach(name -> line.addSubcommand(name, command(name, console)));
    return line.setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setOut(
            new PrintWriter(new OutputStreamWriter(console.out(), StandardCharsets.UTF_8), true))
        .setErr(console.err())
        .setColorScheme(
            CommandLine.Help.defaultColorScheme(
                console.outIsTerminal() ? CommandLine.Help.Ansi.AUTO : CommandLine.Help.Ansi.OFF))
        .setParameterExceptionHandler((e, args) -> misuse(console, e))
        .setExecutionExceptionHandler((e, command, parsed) -> failure(console, e));
  }

  private static Object command(String name, Console console) {
    return switch (name) {
      case "price" -> new PriceCommand(console);
      case "implied-vol" -> new ImpliedVolCommand(console);
      case "chain" -> new ChainCommand(console);
      case "fit" -> new FitCommand(console);
      case "boundary" -> new BoundaryCommand(console);
      case "risk" -> new RiskCommand(console);
      case "validate" -> new ValidateCommand(console);
      case "bench" -> new BenchCommand(console);
      default -> new CompletionCommand();
    };
  }

  private static int misuse(Console console, CommandLine.ParameterException e) {
    CommandSpec command = e.getCommandLine().getCommandSpec();
    console.err().println("exdiv: " + e.getMessage());
    CommandLine.UnmatchedArgumentException.printSuggestions(e, console.err());
    console.err().println("See '" + command.qualifiedName() + " --help'.");
    return Exit.UNUSABLE;
  }

  private static int failure(Console console, Exception e) {
    if (e instanceof Destination.Failure failure && failure.closedPipe) {
      return Exit.ALL_OK;
    }
    boolean expected =
        e instanceof BadInput
            || e instanceof Destination.Failure
            || e instanceof InvalidInputException
            || e instanceof ConvergenceException;
    Throwable cause = e instanceof CommandLine.ExecutionException ? e.getCause() : e;
    if (cause instanceof OutOfMemoryError memory) {
      throw memory;
    }
    console.say(expected ? String.valueOf(e.getMessage()) : "internal error: " + cause);
    return e instanceof ConvergenceException ? Exit.SOME_NOT_OK : Exit.UNUSABLE;
  }
}
