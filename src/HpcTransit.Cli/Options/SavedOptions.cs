using HpcTransit.Cli.Parsing;

namespace HpcTransit.Cli.Options;

/// <summary>A command's options as text, for work that is saved and taken up again.</summary>
internal static class SavedOptions
{
    private static readonly string[] OfMachine = ["threads", "backend", "device"];

    /// <summary>The options that <c>design</c> and <c>sweep</c> share, as slots of a <see cref="DesignGroup"/>.</summary>
    public static IReadOnlyDictionary<string, OptionSlot> Slots => OptionSlot.Of(typeof(DesignGroup));

    public static IEnumerable<string> NamesIn<TGroup>() => Slots.Values.Where(slot => slot.IsIn<TGroup>()).Select(slot => slot.Name);

    /// <summary>Those that are set and bear on the result. Files count by what they hold, and every machine gives the same.</summary>
    public static Dictionary<string, string> Of(object holder) => OptionSlot.GivenIn(holder)
        .Where(slot => slot is { IsPresentation: false, IsRepeatable: false, IsFile: false } && !OfMachine.Contains(slot.Name))
        .ToDictionary(slot => slot.Name, slot => slot.Text(holder));

    /// <summary>Sets the options that are not set yet.</summary>
    public static void Fill(DesignGroup design, IReadOnlyDictionary<string, string> defaults)
    {
        foreach ((string name, string value) in defaults)
        {
            if (Slots.TryGetValue(name, out OptionSlot? slot) && !slot.IsGiven(design))
                slot.SetText(design, value);
        }
    }
}
