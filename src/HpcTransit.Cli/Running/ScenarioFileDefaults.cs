using HpcTransit.Cli.Options;
using HpcTransit.Formats;
using HpcTransit.Formats.Files;

namespace HpcTransit.Cli.Running;

/// <summary>Fills the options that the command line left unset from a scenario's <c>scenario.json</c>.</summary>
internal static class ScenarioFileDefaults
{
    public static void Apply(ScenarioFolder folder, ScenarioCommand command, Action<string> warn)
    {
        if (ScenarioDefaults.In(folder) is not { } file)
            return;
        IReadOnlyDictionary<string, OptionSlot> slots = OptionSlot.Of(command.GetType());
        foreach ((string name, string value) in ScenarioDefaults.Read(file, new ReadContext(command.ToReadOptions(warn))))
        {
            if (!slots.TryGetValue(name, out OptionSlot? slot))
            {
                // Another command's option is in its place here.
                HashSet<string> known = [.. CommandRunner.Commands.SelectMany(other => OptionSlot.Of(other).Keys)];
                if (!known.Contains(name))
                    warn($"{file.Path}: '{name}' is no option, and is ignored.{Spelling.Hint(name, known)}");
            }
            else if (slot.IsPresentation)
            {
                warn($"{file.Path}: '{name}' is ignored; give it on the command line.");
            }
            else if (!slot.IsGiven(command))
            {
                Set(slot, command, slot.Attribute.MetaValue == "FILE" ? Path.Combine(folder.Path, value) : value, file);
            }
        }
    }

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
