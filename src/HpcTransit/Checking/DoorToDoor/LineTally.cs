using HpcTransit.Geometry;
using HpcTransit.Model;

namespace HpcTransit.Checking.DoorToDoor;

/// <summary>Turns the loads of a plan's calls into each line's figures.</summary>
internal static class LineTally
{
    public static LineFigures[] Of(Plan plan, IReadOnlyList<Pattern>[] patterns, TripLoads loads, Scenario scenario, PlanRules rules)
    {
        (int end, double layover) = (0, rules.DoorToDoor!.LayoverIn(scenario));
        return [.. plan.Lines.Zip(patterns, (line, own) =>
            Of([.. own.Select(Loaded)], layover, seats: line.Route?.IsBus == false ? null : rules.Service.Seats))];

        LoadedPattern Loaded(Pattern pattern)
        {
            int first = end;
            end += pattern.Stops.Count;
            return new(pattern, LengthKm(pattern, scenario.Network), loads.Boardings[first..end].Sum(), loads.Onward[first..(end - 1)]);
        }
    }

    private static LineFigures Of(LoadedPattern[] patterns, double layover, double? seats)
    {
        (double Load, double Frequency)[] sections = [.. patterns
            .Where(loaded => loaded.Pattern.Frequency > 0)
            .SelectMany(loaded => loaded.Loads.Select((load, at) =>
                (Ends: (loaded.Pattern.Stops[at], loaded.Pattern.Stops[at + 1]), Load: load, loaded.Pattern.Frequency)))
            .GroupBy(run => run.Ends, (_, runs) => (runs.Sum(run => run.Load), runs.Sum(run => run.Frequency)))];
        double busHours = patterns.Sum(loaded => loaded.Pattern.Frequency * (loaded.Pattern.RunningMinutes + layover)) / Units.MinutesPerHour;
        return new LineFigures
        {
            BusHours = busHours,
            BusesTaken = busHours,
            BusKm = patterns.Aggregate((double?)0, (km, loaded) => km + (loaded.Pattern.Frequency * loaded.LengthKm)),
            Boardings = patterns.Sum(loaded => loaded.Boardings),
            PeakLoad = sections.Select(section => section.Load).DefaultIfEmpty().Max(),
            PeakLoadPerSeat = sections.Select(section => section.Load / section.Frequency).DefaultIfEmpty().Max() / seats,
            Patterns = patterns,
        };
    }

    /// <summary>Along its course; else by its links' lengths, or the straight line for a link that has none.</summary>
    private static double? LengthKm(Pattern pattern, Network network)
    {
        return (pattern.Course.Count > 1
            ? Distances.MetresAlong(network.Coordinates, pattern.Course)
            : pattern.Stops.Zip(pattern.Stops.Skip(1), Metres).Aggregate((sum, metres) => sum + metres)) / Units.MetresPerKm;

        double? Metres(int from, int to) =>
            network.FindArc(from, to)?.Metres
            ?? (network.Stops[from].Position is { } start && network.Stops[to].Position is { } finish
                ? Distances.Metres(network.Coordinates, start, finish)
                : (double?)null);
    }
}
