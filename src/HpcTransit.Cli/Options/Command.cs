using CommandLine;
using HpcTransit.Cli.Running;

namespace HpcTransit.Cli.Options;

/// <summary>A command and its options. A subclass with a <see cref="VerbAttribute"/> is found by itself.</summary>
internal abstract class Command
{
    [Presentation]
    [Option("json", HelpText = "Print the result as JSON on standard output, and nothing else there.")]
    public bool Json { get; set; }

    [Presentation]
    [Option("quiet", HelpText = "Show no progress or defaults. Warnings and errors still show.")]
    public bool Quiet { get; set; }

    public abstract ExitCode Run(CommandContext context);
}

/// <summary>A command whose result can be saved to a folder.</summary>
internal abstract class SavingCommand : Command
{
    [Presentation]
    [Option("out", MetaValue = "DIR", HelpText = "Folder for result.json and the other files. Default: nothing is saved.")]
    public string? Out { get; set; }
}
