using HpcTransit.Alignment;
using HpcTransit.Cli.Commands;
using HpcTransit.Cli.Options;
using HpcTransit.Design;
using HpcTransit.Formats;
using HpcTransit.Formats.Files;
using HpcTransit.LinePlanning;
using HpcTransit.Selection;

namespace HpcTransit.Cli.Running;

/// <summary>Fills the options that the command line left unset from a scenario's <c>scenario.json</c>.</summary>
internal static class ScenarioFileDefaults
{
    public static IReadOnlyList<OptionDefault> Read(InputFile file, ScenarioCommand command, Action<string> warn) =>
        ScenarioDefaults.Read(
            file, [.. CommandRunner.Commands.Select(CommandRunner.NameOf)], new ReadContext(command.ToReadOptions(warn)));

    public static void Apply(ScenarioFolder folder, ScenarioCommand command, Action<string> warn)
    {
        if (ScenarioDefaults.In(folder) is not { } file)
            return;
        IReadOnlyDictionary<string, OptionSlot> slots = OptionSlot.Of(command.GetType());
        ILookup<string?, OptionDefault> sections = Read(file, command, warn).ToLookup(entry => entry.Section);
        foreach ((string? section, string name, string value) in SectionsFor(command).SelectMany(section => sections[section]))
        {
            if (!slots.TryGetValue(name, out OptionSlot? slot))
            {
                // Another command's option is in its place here.
                HashSet<string> known = [.. CommandRunner.Commands
                    .Where(other => section is null || CommandRunner.NameOf(other) == section)
                    .SelectMany(other => OptionSlot.Of(other).Keys)];
                string owner = section is null ? "" : $" of {section}";
                if (!known.Contains(name))
                    warn($"{file.Path}: '{name}' is no option{owner}, and is ignored.{Spelling.Hint(name, known)}");
            }
            else if (slot.IsPresentation)
            {
                warn($"{file.Path}: '{name}' is ignored; give it on the command line.");
            }
            else if (!slot.IsGiven(command) && !slot.IsIdle && (section is not null || !IsForAnother(command, name, value)))
            {
                Set(slot, command, slot.Attribute.MetaValue == "FILE" ? Path.Combine(folder.Path, value) : value, file);
            }
        }
    }

    // The first to set an option wins; null is the top level. A design is scored and swept as it was made.
    private static string?[] SectionsFor(Command command) => command is EvaluateCommand or SweepCommand
        ? [CommandRunner.NameOf(command.GetType()), CommandRunner.NameOf(typeof(DesignCommand)), null]
        : [CommandRunner.NameOf(command.GetType()), null];

    /// <summary>Whether a top-level option, whose name means several things, is plainly meant for another command.</summary>
    private static bool IsForAnother(Command command, string name, string value) => (name, command) switch
    {
        ("count", AlignCommand or CorridorCommand) or ("budget" or "weights", CorridorCommand) => true,
        ("time-limit", BenchCommand) => true,
        ("weights", SelectCommand) => value.Split(',').Length == 2,
        ("weights", LinePlanCommand) => value.Split(',').Length != 2,
        ("objective", LinePlanCommand) => Choice.Has<DesignObjective>(value) && !Choice.Has<LinePlanObjective>(value),
        ("objective", _) => Choice.Has<LinePlanObjective>(value) && !Choice.Has<DesignObjective>(value),
        ("method", AlignCommand) => Choice.Has<SelectMethod>(value) && !Choice.Has<AlignMethod>(value),
        ("method", _) => Choice.Has<AlignMethod>(value) && !Choice.Has<SelectMethod>(value),
        _ => false,
    };

    private static void Set(OptionSlot slot, Command command, string value, InputFile file)
    {
        try
        {
            slot.Set(command, value);
        }
        catch (InputException error)
        {
            throw file.Error(null, error.Message);
        }
    }
}
