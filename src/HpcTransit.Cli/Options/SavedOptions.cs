namespace HpcTransit.Cli.Options;

/// <summary>A command's options as text, for work that is saved and taken up again.</summary>
internal static class SavedOptions
{
    private static readonly string[] OfMachine = ["threads", "backend", "device"];

    /// <summary>The options that <c>design</c> and <c>sweep</c> share.</summary>
    public static IReadOnlyDictionary<string, OptionSlot> Slots { get; } =
        OptionSlot.Of(typeof(DesignOptionsCommand)).Where(slot => !slot.Value.IsPresentation).ToDictionary();

    /// <summary>Those that are set and bear on the result. Files count by what they hold, and every machine gives the same.</summary>
    public static Dictionary<string, string> Of(Command command) => OptionSlot.Of(command.GetType()).Values
        .Where(slot => slot is { IsPresentation: false, IsRepeatable: false, Attribute.MetaValue: not "FILE" })
        .Where(slot => slot.IsGiven(command) && !OfMachine.Contains(slot.Name))
        .ToDictionary(slot => slot.Name, slot => slot.Text(command)!);

    /// <summary>Sets the options that are not set yet.</summary>
    public static void Fill(DesignOptionsCommand command, IReadOnlyDictionary<string, string> defaults)
    {
        foreach ((string name, string value) in defaults)
        {
            if (Slots.TryGetValue(name, out OptionSlot? slot) && !slot.IsGiven(command))
                slot.Set(command, value);
        }
    }
}
