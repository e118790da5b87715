using HpcTransit.Cli.Options;
using HpcTransit.Cli.Parsing;

namespace HpcTransit.Cli.Sweeps;

/// <summary>One <c>--vary</c>: an option of <c>design</c> and its values.</summary>
/// <param name="Slot">The option.</param>
/// <param name="Stop">For <c>capacity-at.ID</c>, the id.</param>
/// <param name="Values">The values as typed.</param>
internal sealed record SweepAxis(OptionSlot Slot, string? Stop, IReadOnlyList<string> Values)
{
    private const string CapacityAt = "capacity-at", StopPrefix = CapacityAt + ".", TransferCapacity = "transfer-capacity";

    private static readonly string[] Floors = ["min-frequency", "min-stops"];
    private static readonly string[] Ceilings =
    [
        "max-fleet", "max-changes", "max-frequency", "max-load", "max-detour", "max-stops", "max-line-time", "max-route-time",
        "max-unserved",
    ];

    public string Name => Stop is null ? Slot.Name : StopPrefix + Stop;

    public bool TakesNumbers => Slot.Attribute.MetaValue is not ("FILE" or "NAME" or "COLUMN");

    /// <summary>Whether the option's values run from tight to loose.</summary>
    public bool IsLimit => IsCapacity || Floors.Contains(Name) || Ceilings.Contains(Name);

    private bool IsCapacity => Stop is not null || Name == TransferCapacity;

    /// <exception cref="InputException">The option is unknown, or a value is missing, repeated or not of its type.</exception>
    public static SweepAxis Parse(string text)
    {
        text = text.TrimStart('-');
        bool isStop = text.StartsWith(StopPrefix, StringComparison.Ordinal);
        int sign = isStop ? text.LastIndexOf('=') : text.IndexOf('=', StringComparison.Ordinal);
        Require.That(sign > 0, $"--vary takes OPTION=V1,V2,…, such as count=4,6,8, not '{text}'.");
        string name = text[..sign].Trim();
        if (!SavedOptions.Slots.TryGetValue(isStop ? CapacityAt : name, out OptionSlot? slot))
            throw new InputException(
                $"--vary: '{name}' is no option of design that can be varied.{Spelling.Hint(name, SavedOptions.Slots.Keys)}");
        Require.That(!slot.IsRepeatable, $"--vary: {name} cannot be varied, as all points share their stops. Run a sweep for each.");
        var axis = new SweepAxis(
            slot, isStop ? name[StopPrefix.Length..] : null, text[(sign + 1)..].Split(',', StringSplitOptions.TrimEntries));
        var seen = new HashSet<object>();
        foreach (string value in axis.Values)
        {
            Require.That(value.Length > 0, $"--vary {text} has an empty value.");
            Require.That(seen.Add(axis.Amount(value)), $"--vary {name} has {value} twice.");
        }

        return axis;
    }

    /// <summary>Whether one value of a limit rules out all that another does.</summary>
    public bool IsAsTight(string value, string other)
    {
        int order = Comparer<object>.Default.Compare(Amount(value), Amount(other));
        return Floors.Contains(Name) ? order >= 0 : order <= 0;
    }

    /// <summary>The places of a limit's values, the tightest first.</summary>
    public int[] FromTightToLoose()
    {
        int[] rising = [.. Enumerable.Range(0, Values.Count).OrderBy(place => Amount(Values[place]))];
        return Floors.Contains(Name) ? [.. Enumerable.Reverse(rising)] : rising;
    }

    public void Apply(DesignGroup design, string value)
    {
        if (Stop is null)
        {
            Slot.SetText(design, value);
            return;
        }

        Dictionary<string, double> capacities = CapacityText.ParseByStop(design.Rules.Capacities.CapacityAt ?? "");
        capacities[Stop] = CapacityText.Parse(value, $"--vary {Name}");
        design.Rules.Capacities.CapacityAt =
            string.Join(',', capacities.Select(stop => $"{stop.Key}={(double.IsPositiveInfinity(stop.Value) ? "inf" : stop.Value)}"));
    }

    public override string ToString() => $"{Name}={string.Join(',', Values)}";

    private object Amount(string value) => IsCapacity ? CapacityText.Parse(value, $"--vary {Name}") : Slot.Convert(value);
}
