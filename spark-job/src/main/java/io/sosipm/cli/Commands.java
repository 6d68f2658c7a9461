package io.sosipm.cli;

import io.sosipm.HessianPolicy;
import io.sosipm.Method;
import io.sosipm.Result;
import io.sosipm.Schedule;
import io.sosipm.Sparsity;
import io.sosipm.batch.Failures;
import io.sosipm.spark.engine.SparkChooser;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses the arguments, runs the command, and turns any failure into a message and a code. */
@Command(
    name = "./submit.sh",
    customSynopsis = "./submit.sh [spark-submit options] COMMAND ...",
    description = "Bounds polynomial problems by sums of squares.",
    footer = {
      "%nFor a command's options: ./submit.sh COMMAND --help",
      "Exit codes: 0 an answer, 3 stopped short, 2 bad input, 1 a failure."
    })
final class Commands {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Commands() {}

  /** Returns the exit code. */
  static int run(Session session, String... arguments) {
    Result error;
    try {
      return execute(parser(session), arguments);
    } catch (ParameterException e) {
      error = Result.refused("", explain(e));
    } catch (Exception | VirtualMachineError | LinkageError thrown) {
      error = Failures.resultOf("", thrown);
    }
    session.console().error(error.message());
    if (Arrays.asList(arguments).contains("--json")) {
      session.console().print(error.toJson());
    }
    return error.exitCode();
  }

  private static int execute(CommandLine parser, String[] arguments) throws Exception {
    ParseResult parsed = parser.parseArgs(arguments);
    if (CommandLine.printHelpIfRequested(parsed)) {
      return 0;
    }
    if (!parsed.hasSubcommand()) {
      parser.usage(parser.getErr());
      return 2;
    }
    return (Integer) ((Callable<?>) parsed.subcommand().commandSpec().userObject()).call();
  }

  private static CommandLine parser(Session session) {
    CommandLine parser =
        new CommandLine(new Commands())
            .addSubcommand(new SolveCommand(session))
            .addSubcommand(new ExportCommand(session))
            .addSubcommand(new VerifyCommand(session))
            .setExpandAtFiles(false)
            .setOverwrittenOptionsAllowed(true)
            .setUsageHelpWidth(100)
            .setUsageHelpLongOptionsMaxWidth(32)
            .setOut(session.console().out())
            .setErr(session.console().err());
    registerChoice(parser, Method.class);
    registerChoice(parser, Sparsity.class);
    registerChoice(parser, Schedule.class);
    registerChoice(parser, HessianPolicy.class);
    registerChoice(parser, SparkChooser.Mode.class);
    String version = Commands.class.getPackage().getImplementationVersion();
    parser
        .getCommandSpec()
        .version("sosipm " + Objects.requireNonNullElse(version, "(unpackaged)"));
    return parser;
  }

  /** Users write PRIMAL_DUAL as primal-dual. */
  private static <E extends Enum<E>> void registerChoice(CommandLine parser, Class<E> type) {
    E[] choices = type.getEnumConstants();
    List<String> names =
        Arrays.stream(choices)
            .map(e -> e.name().toLowerCase(Locale.ROOT).replace('_', '-'))
            .toList();
    parser.registerConverter(
        type,
        text -> {
          int index = names.indexOf(text.toLowerCase(Locale.ROOT));
          if (index < 0) {
            throw new TypeConversionException(
                "expected one of " + String.join(", ", names) + ", but found " + text);
          }
          return choices[index];
        });
  }

  private static String explain(ParameterException e) {
    String message = e.getMessage() + ".";
    if (e instanceof UnmatchedArgumentException unmatched) {
      String first = unmatched.getUnmatched().stream().findFirst().orElse("");
      if (first.matches("--(master|conf|deploy-mode|(driver|executor)-\\w+)(=.*)?")) {
        return message + " spark-submit's options go before the command.";
      }
      if (!unmatched.getSuggestions().isEmpty()) {
        message += " Did you mean " + unmatched.getSuggestions().get(0) + "?";
      }
    }
    return message + " See " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help.";
  }
}
