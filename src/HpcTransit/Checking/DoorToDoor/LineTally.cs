using HpcTransit.Geometry;
using HpcTransit.Model;
using HpcTransit.Proposals;

namespace HpcTransit.Checking.DoorToDoor;

/// <summary>Turns the loads of a plan's calls into each line's figures.</summary>
internal static class LineTally
{
    public static LineFigures[] Of(LineRole[] lines, TripLoads loads, Scenario scenario, PlanRules rules, bool showsStatus)
    {
        (int end, double layover) = (0, rules.DoorToDoor!.LayoverIn(scenario));
        return [.. lines.Select(line =>
            Of(showsStatus ? line : line with { Status = null }, [.. line.Patterns.Select(Loaded)], layover, rules.Service.Seats))];

        LoadedPattern Loaded(Pattern pattern)
        {
            int first = end;
            end += pattern.Stops.Count;
            return new(pattern, LengthKm(pattern, scenario.Network), loads.Boardings[first..end].Sum(), loads.Onward[first..(end - 1)]);
        }
    }

    private static LineFigures Of(LineRole role, LoadedPattern[] patterns, double layover, double seats)
    {
        (double Load, double Frequency)[] sections = [.. patterns
            .Where(loaded => loaded.Pattern.Frequency > 0)
            .SelectMany(loaded => loaded.Loads.Select((load, at) =>
                (Ends: (loaded.Pattern.Stops[at], loaded.Pattern.Stops[at + 1]), Load: load, loaded.Pattern.Frequency)))
            .GroupBy(run => run.Ends, (_, runs) => (runs.Sum(run => run.Load), runs.Sum(run => run.Frequency)))];
        double busHours = BusCounts.InService(role.Patterns, layover);
        double loadPerBus = sections.Select(section => section.Load / section.Frequency).DefaultIfEmpty().Max();
        return new LineFigures
        {
            Status = role.Status,
            IsKept = role.IsKept,
            RoundMinutes = role.RoundMinutes,
            BusHours = busHours,
            BusesTaken = role.Buses ?? busHours,
            BusKm = patterns.Aggregate((double?)0, (km, loaded) => km + (loaded.Pattern.Frequency * loaded.LengthKm)),
            Boardings = patterns.Sum(loaded => loaded.Boardings),
            PeakLoad = sections.Select(section => section.Load).DefaultIfEmpty().Max(),
            PeakLoadPerBus = loadPerBus,
            PeakLoadPerSeat = role.IsRail ? null : loadPerBus / seats,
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
