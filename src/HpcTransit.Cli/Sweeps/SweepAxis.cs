using System.Globalization;
using System.Text.Json.Nodes;
using HpcTransit.Cli.Options;
using HpcTransit.Cli.Running;

namespace HpcTransit.Cli.Sweeps;

/// <summary>One <c>--vary</c>: an option of <c>design</c> and its values.</summary>
/// <param name="Slot">The option.</param>
/// <param name="Stop">For <c>capacity-at.ID</c>, the id.</param>
/// <param name="Values">The values as typed.</param>
internal sealed record SweepAxis(OptionSlot Slot, string? Stop, IReadOnlyList<string> Values)
{
    private const string CapacityAt = "capacity-at", StopPrefix = CapacityAt + ".";

    public string Name => Stop is null ? Slot.Name : StopPrefix + Stop;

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
        var axis = new SweepAxis(
            slot, isStop ? name[StopPrefix.Length..] : null, text[(sign + 1)..].Split(',', StringSplitOptions.TrimEntries));
        var seen = new HashSet<object>();
        foreach (string value in axis.Values)
        {
            Require.That(value.Length > 0, $"--vary {text} has an empty value.");
            Require.That(seen.Add(isStop ? CapacityText.Parse(value, $"--vary {name}") : slot.Convert(value)),
                $"--vary {name} has {value} twice.");
        }

        return axis;
    }

    public void Apply(DesignOptionsCommand command, string value)
    {
        if (Stop is null)
        {
            Slot.Set(command, value);
            return;
        }

        Dictionary<string, double> capacities = CapacityText.ParseByStop(command.CapacityAt ?? "");
        capacities[Stop] = CapacityText.Parse(value, $"--vary {Name}");
        command.CapacityAt =
            string.Join(',', capacities.Select(stop => $"{stop.Key}={(double.IsPositiveInfinity(stop.Value) ? "inf" : stop.Value)}"));
    }

    /// <summary>A value as results hold it: a number where it is one, else text such as <c>inf</c>.</summary>
    public object Typed(string value) =>
        Slot.Attribute.MetaValue is not ("FILE" or "NAME" or "COLUMN")
        && double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && Math.Abs(number) < 1e15
            ? number
            : value;

    public JsonNode ToJson(string value) => Typed(value) is double number ? JsonValue.Create(number) : JsonValue.Create(value);

    public override string ToString() => $"{Name}={string.Join(',', Values)}";
}
