namespace HpcTransit.Formats.Spatial;

/// <summary>The options that say what a file's numbers mean, checked.</summary>
internal sealed record UnitOptions(Unit? Length, Unit? Time, Unit? Speed, double? Kmh)
{
    /// <summary>The speed that stands in where there is none.</summary>
    public const double BusKmh = 20;

    public static UnitOptions Of(ReadContext context)
    {
        ReadOptions options = context.Options;
        var units = new UnitOptions(
            Unit.Length(options.LengthUnit), Unit.Time(options.TimeUnit), Unit.Speed(options.SpeedUnit), options.Speed);
        Require.That(
            options.LengthUnit is null || units.Length is not null,
            $"--length-unit is m, km, ft or mi, or a multiple such as 100m, not '{options.LengthUnit}'.");
        Require.That(
            options.TimeUnit is null || units.Time is not null,
            $"--time-unit is s, min or h, or a multiple such as 0.01h, not '{options.TimeUnit}'.");
        Require.That(
            options.SpeedUnit is null || units.Speed is not null, $"--speed-unit is km/h, mph or m/s, not '{options.SpeedUnit}'.");
        Require.Positive(options.Speed, "--speed");
        return units;
    }
}
