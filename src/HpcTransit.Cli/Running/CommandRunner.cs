using System.Reflection;
using CommandLine;
using HpcTransit.Cli.Options;
using HpcTransit.Formats.Results;

namespace HpcTransit.Cli.Running;

/// <summary>Parses a command line, runs its command, and turns every failure into a message and an exit code.</summary>
internal static class CommandRunner
{
    /// <summary>Every class with a <see cref="VerbAttribute"/> is a command.</summary>
    public static Type[] Commands { get; } = [.. typeof(CommandRunner).Assembly.GetTypes()
        .Where(type => type.IsSubclassOf(typeof(Command)) && type.IsDefined(typeof(VerbAttribute), inherit: false))
        .OrderBy(NameOf, StringComparer.Ordinal)];

    public static string NameOf(Type command) => command.GetCustomAttribute<VerbAttribute>(inherit: false)!.Name;

    public static ExitCode Run(string[] args, Terminal terminal)
    {
        try
        {
            if (args is ["--version" or "version"])
            {
                terminal.Output.WriteLine($"hpctransit {ResultDocument.Version}");
                return ExitCode.Done;
            }

            if (args is [] or ["help", ..] || args.Contains("--help") || args.Contains("-h"))
            {
                Type? topic = Commands.FirstOrDefault(command => args.Take(2).Contains(NameOf(command)));
                (args is [] ? terminal.Error : terminal.Output).Write(topic is null ? Help.Overview() : Help.For(topic));
                return args is [] ? ExitCode.BadInput : ExitCode.Done;
            }

            Command parsed = ArgumentParser.Parse(args);
            return parsed.Run(new CommandContext(parsed, terminal));
        }
        catch (Exception error)
        {
            Exception cause = error is AggregateException several ? several.Flatten().InnerExceptions[0] : error;
            bool isBadInput = cause is InputException or IOException or UnauthorizedAccessException;
            terminal.Error.WriteLine(isBadInput ? $"error: {cause.Message}" : $"This is a bug in hpctransit; please report it.\n{error}");
            return isBadInput ? ExitCode.BadInput : ExitCode.Bug;
        }
    }
}
