using HpcTransit.Alignment;
using HpcTransit.Cli.Options;
using HpcTransit.Cli.Parsing;
using HpcTransit.Design;
using HpcTransit.Formats;
using HpcTransit.Formats.Files;
using HpcTransit.LinePlanning;
using HpcTransit.Selection;

namespace HpcTransit.Cli.Running;

/// <summary>Fills the options that the command line left unset from a scenario's <c>scenario.json</c>.</summary>
internal static class ScenarioFileDefaults
{
    public static IReadOnlyList<OptionDefault> Read(InputFile file, ScenarioGroup input, Action<string> warn) =>
        ScenarioDefaults.Read(
            file, [.. CommandRunner.Commands.Select(CommandRunner.NameOf)], new ReadContext(input.ToReadOptions(warn)));

    public static void Apply(ScenarioFolder folder, Command command, ScenarioGroup input, Action<string> warn)
    {
        if (ScenarioDefaults.In(folder) is not { } file)
            return;
        string verb = CommandRunner.NameOf(command.GetType());
        IReadOnlyDictionary<string, OptionSlot> slots = OptionSlot.Of(command.GetType());
        ILookup<string?, OptionDefault> sections = Read(file, input, warn).ToLookup(entry => entry.Section);
        foreach ((string? section, string name, string value) in SectionsFor(verb).SelectMany(section => sections[section]))
        {
            if (!slots.TryGetValue(name, out OptionSlot? slot))
            {
                // Another command's option is in its place here.
                HashSet<string> known = [.. CommandRunner.Commands
                    .Where(other => section is null || CommandRunner.NameOf(other) == section)
                    .SelectMany(CommandRunner.AcceptedBy)];
                string owner = section is null ? "" : $" of {section}";
                if (!known.Contains(name))
                    warn($"{file.Path}: '{name}' is no option{owner}, and is ignored.{Spelling.Hint(name, known)}");
            }
            else if (slot.IsPresentation)
            {
                warn($"{file.Path}: '{name}' is ignored; give it on the command line.");
            }
            else if (!slot.IsGiven(command) && (section is not null || !IsForAnother(verb, name, value)))
            {
                if (slot is { IsFile: true, IsRepeatable: true })
                    slot.SetValue(command, Array.ConvertAll(value.Split(','), path => Path.Combine(folder.Path, path)));
                else
                    Set(slot, command, slot.IsFile ? Path.Combine(folder.Path, value) : value, file);
            }
        }
    }

    // The first to set an option wins; null is the top level. A design is scored and swept as it was made.
    private static string?[] SectionsFor(string verb) => verb is "evaluate" or "sweep" ? [verb, "design", null] : [verb, null];

    /// <summary>Whether a top-level option, whose name means several things, is plainly meant for another command.</summary>
    private static bool IsForAnother(string verb, string name, string value) => (name, verb) switch
    {
        ("count", "align" or "corridor") or ("budget" or "weights", "corridor") => true,
        ("time-limit", "bench") or ("max-detour", not "align") => true,
        ("weights", "select") => value.Split(',').Length == 2,
        ("weights", "lineplan") => value.Split(',').Length != 2,
        ("objective", "lineplan") => OptionText.Names<DesignObjective>(value) && !OptionText.Names<LinePlanObjective>(value),
        ("objective", _) => OptionText.Names<LinePlanObjective>(value) && !OptionText.Names<DesignObjective>(value),
        ("method", "align") => OptionText.Names<SelectMethod>(value) && !OptionText.Names<AlignMethod>(value),
        ("method", _) => OptionText.Names<AlignMethod>(value) && !OptionText.Names<SelectMethod>(value),
        _ => false,
    };

    private static void Set(OptionSlot slot, Command command, string value, InputFile file)
    {
        try
        {
            slot.SetText(command, value);
        }
        catch (InputException error)
        {
            throw file.Error(null, error.Message);
        }
    }
}
