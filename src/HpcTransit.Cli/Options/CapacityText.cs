using System.Globalization;

namespace HpcTransit.Cli.Options;

/// <summary>Reads transfer capacities as users type them.</summary>
internal static class CapacityText
{
    /// <summary>A number, or <c>inf</c> for no limit.</summary>
    public static double Parse(string text, string option) =>
        text.Trim().Equals("inf", StringComparison.OrdinalIgnoreCase) ? double.PositiveInfinity
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && !double.IsNaN(number) ? number
        : throw new InputException($"{option} takes a number of passengers an hour, or inf, not '{text}'.");

    /// <summary>Such as <c>8=inf,6=400</c>. Only a comma after a value ends an entry, so an id may hold commas.</summary>
    public static Dictionary<string, double> ParseByStop(string text)
    {
        var capacities = new Dictionary<string, double>(StringComparer.Ordinal);
        string entry = "";
        foreach (string part in text.Split(','))
        {
            entry += entry.Length == 0 ? part : "," + part;
            int sign = entry.LastIndexOf('=');
            if (sign < 0)
                continue;
            string id = entry[..sign].Trim();
            double capacity = Parse(entry[(sign + 1)..], $"--capacity-at for stop '{id}'");
            Require.That(capacities.TryAdd(id, capacity), $"--capacity-at names stop '{id}' twice.");
            entry = "";
        }

        Require.That(entry.Trim().Length == 0, $"--capacity-at takes ID=N, such as 8=inf,6=400, not '{entry}'.");
        return capacities;
    }
}
