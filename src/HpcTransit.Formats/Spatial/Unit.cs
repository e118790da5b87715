using System.Globalization;
using System.Text.RegularExpressions;

namespace HpcTransit.Formats.Spatial;

/// <summary>A unit by its name, and its size in km, in minutes or in km/h.</summary>
internal sealed partial record Unit(string Name, double Size)
{
    public static Unit Km { get; } = new("km", 1);

    public static Unit Metre { get; } = new("m", 0.001);

    public static Unit Mile { get; } = new("mi", 1.609344);

    public static Unit Foot { get; } = new("ft", 0.0003048);

    public static Unit Minute { get; } = new("min", 1);

    public static Unit Hour { get; } = new("h", 60);

    public static Unit Kmh { get; } = new("km/h", 1);

    public static Unit Mph { get; } = new("mph", Mile.Size);

    public static Unit? Length(string? text) => Parse(text, word => word switch
    {
        "km" or "kms" or "kilometre" or "kilometres" or "kilometer" or "kilometers" => Km,
        "m" or "metre" or "metres" or "meter" or "meters" => Metre,
        "mi" or "mile" or "miles" => Mile,
        "ft" or "foot" or "feet" => Foot,
        "yd" or "yard" or "yards" => new Unit("yd", 3 * Foot.Size),
        _ => null,
    });

    public static Unit? Time(string? text) => Parse(text, word => word switch
    {
        "min" or "mins" or "minute" or "minutes" => Minute,
        "h" or "hr" or "hrs" or "hour" or "hours" => Hour,
        "s" or "sec" or "secs" or "second" or "seconds" => new Unit("s", 1.0 / 60),
        _ => null,
    });

    public static Unit? Speed(string? text) => text?.Trim().ToLowerInvariant().Replace(" per ", "/") switch
    {
        null => null,
        "mph" => Mph,
        "kph" or "kmh" or "kmph" => Kmh,
        var name => name.Split('/') is [var over, var under] && Length(over) is { } length && Time(under) is { } time
            ? new Unit($"{length.Name}/{time.Name}", length.Size / time.Size * 60)
            : null,
    };

    private static Unit? Parse(string? text, Func<string, Unit?> named)
    {
        Match match = Multiple().Match(text?.Trim().ToLowerInvariant() ?? "");
        if (!match.Success || named(match.Groups[2].Value) is not { } unit)
            return null;
        if (!match.Groups[1].Success)
            return unit;
        double factor = double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture);
        return factor > 0 ? new Unit($"{match.Groups[1].Value} {unit.Name}", factor * unit.Size) : null;
    }

    [GeneratedRegex(@"^([0-9]{0,9}\.?[0-9]{1,9})?\s*([a-z]+)$")]
    private static partial Regex Multiple();
}
