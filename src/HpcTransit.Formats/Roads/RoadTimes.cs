using HpcTransit.Formats.Spatial;

namespace HpcTransit.Formats.Roads;

/// <summary>
/// Settles the minutes of each road: from its length at <c>--speed</c>, else as its file gives them, else from its
/// length and its own speed.
/// </summary>
internal sealed class RoadTimes(RoadFile file, double?[] km, Unit lengthUnit, ReadContext context)
{
    private const double SlowestKmh = 4, FastestKmh = 150;

    // Fewer roads than this are a worked example, whose lengths say little about its times.
    private const int RoadsOfARealNetwork = 50;

    private readonly UnitOptions _options = UnitOptions.Of(context);

    public double[] Minutes()
    {
        if (_options.Kmh is { } kmh)
        {
            Require.That(
                _options.Time is null, "--speed takes times from lengths, so --time-unit cannot apply; give one of the two.");
            Require.That(RoadFile.Median(km) is not null, $"--speed needs the lengths of links, and {file.File.Path} has none.");
            Say($"times are taken from the lengths, at {kmh} km/h.");
            return Checked(At(kmh));
        }

        if (TimeUnit() is not { } unit)
            return At(UnitOptions.BusKmh);
        double[] minutes = Checked(AsGiven(unit));
        if (!context.Options.AdjustsTimes)
            context.Warn("Link times are those of cars in free flow. Buses are slower: see --time-factor and --dwell.");
        return minutes;
    }

    /// <summary>Null where the file's times make sense in no likely unit.</summary>
    private Unit? TimeUnit()
    {
        if ((_options.Time ?? file.TimeUnit) is { } named)
            return named;
        if (file.Roads.All(road => road.Time is null))
            return Unit.Minute;
        double? inMinutes = TypicalKmh(file.Roads.Select(road => road.Time));
        Unit? unit = !IsAbsurd(inMinutes) || file.Roads.Count < RoadsOfARealNetwork ? Unit.Minute
            : IsAbsurd(inMinutes / Unit.Hour.Size) ? null : Unit.Hour;
        Say(unit is not null
            ? $"times have no stated unit, and are taken as {unit.Name} (--time-unit)."
            : $"times have no stated unit, and as minutes they give an absurd speed of {inMinutes:#,0.##} km/h. They are taken "
                + $"from the lengths instead, at {UnitOptions.BusKmh} km/h (--speed); --time-unit keeps the file's.");
        return unit;
    }

    private double[] AsGiven(Unit timeUnit)
    {
        Unit? stated = _options.Speed ?? file.SpeedUnit;
        Unit speedUnit = stated ?? (lengthUnit == Unit.Mile || lengthUnit == Unit.Foot ? Unit.Mph : Unit.Kmh);
        if (stated is null && file.Roads.Any(road => road is { Time: null, Speed: > 0 }))
            Say($"speeds have no stated unit, and are taken as {speedUnit.Name} (--speed-unit).");
        double usualKmh = (RoadFile.Median(file.Roads.Select(road => road.Speed)) * speedUnit.Size) ?? UnitOptions.BusKmh;
        int lacking = file.Roads.Count(road => road is { Time: null, Speed: not > 0 });
        if (lacking > 0)
            Say($"links with neither a time nor a speed ({lacking:N0}) are taken to run at {usualKmh:0.#} km/h; --speed times them all.");
        return [.. file.Roads.Select((road, index) =>
            (road.Time * timeUnit.Size) ?? MinutesAt(road.Speed > 0 ? road.Speed.Value * speedUnit.Size : usualKmh, index))];
    }

    private double[] At(double kmh) => [.. Enumerable.Range(0, km.Length).Select(index => MinutesAt(kmh, index))];

    private double MinutesAt(double kmh, int index) =>
        (km[index] / kmh * 60)
            ?? throw file.File.Error(file.Roads[index].Line, "the link has no length, and its nodes no coordinates.");

    private double[] Checked(double[] minutes)
    {
        if (TypicalKmh(minutes.Cast<double?>()) is var kmh && IsAbsurd(kmh))
            Say($"the typical link has an absurd speed of {kmh:#,0.##} km/h. Check --time-unit, --length-unit and --speed.");
        return minutes;
    }

    private double? TypicalKmh(IEnumerable<double?> minutes) =>
        RoadFile.Median(minutes.Select((time, index) => km[index] / time * 60));

    private static bool IsAbsurd(double? kmh) => kmh is < SlowestKmh or > FastestKmh;

    private void Say(string message)
    {
        if (!context.Options.IgnoresTimes)
            context.Warn($"{file.File.Path}: {message}");
    }
}
