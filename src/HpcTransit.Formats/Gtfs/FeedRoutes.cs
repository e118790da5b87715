using HpcTransit.Formats.Export;
using HpcTransit.Formats.Results;
using HpcTransit.Model;

namespace HpcTransit.Formats.Gtfs;

/// <summary>A line as a feed runs it: one run a direction, so many seconds apart.</summary>
internal sealed record ExportedRoute(int Id, string Name, int HeadwaySeconds, LineRun[] Runs);

/// <summary>Turns a plan's lines into routes, and refuses those that no timetable can be made for.</summary>
internal static class FeedRoutes
{
    private const double UsualHeadwayMinutes = 10, MostHeadwayMinutes = 7 * 24 * 60;

    public static ExportedRoute[] Of(StoredResult result, double? headwayMinutes, Action<string> warn)
    {
        Require.Between(headwayMinutes, 1 / Units.SecondsPerMinute, MostHeadwayMinutes, "--headway, in minutes,");
        StoredLine[] lines =
            [.. Merged(result.Lines).Where(line => line.Stops.Count > 1 && (headwayMinutes is not null || line.Frequency != 0))];
        Require.That(lines.Length > 0,
            "The plan has no line that runs, and a feed needs one. --headway runs lines that have no passengers.");
        if (Merged(result.Lines).Count() - lines.Length is > 0 and var idle)
            warn($"Lines with one stop or a frequency of 0 are left out: {idle} of {idle + lines.Length}.");
        if (headwayMinutes is null && lines.Any(line => line.Frequency is null))
            warn($"The plan has no frequencies, so its lines run every {UsualHeadwayMinutes} minutes. --headway sets another.");

        double periodHours = result.Command == "lineplan" ? result.Json.Member("options").Number("hours") : 1;
        if (headwayMinutes is null && periodHours != 1)
            warn($"Each line's trains are spread over the plan's period of {periodHours} hours to give its headway.");
        var runs = new LineRuns(result);
        return [.. lines.Select(
            (line, index) => Checked(result.Network, new ExportedRoute(index + 1, line.Name!, Headway(line), runs.Of(line))))];

        int Headway(StoredLine line) => HeadwaySeconds(headwayMinutes ?? (60 * periodHours / line.Frequency) ?? UsualHeadwayMinutes);
    }

    public static int HeadwaySeconds(double minutes) => Math.Max(1, Units.Seconds(Math.Clamp(minutes, 0, MostHeadwayMinutes)));

    /// <exception cref="InputException">No timetable can be made for the run.</exception>
    public static void Check(LineRun run, string name, Network network)
    {
        Require.That(run.Gap is null, $"Line {name} has no way for {run.Gap}, so it has no running time for a feed.");
        foreach (Stop stop in run.Stops.Select(stop => network.Stops[stop]))
        {
            Require.That(
                stop.Position is { X: >= -180 and <= 180, Y: >= -90 and <= 90 },
                $"Stop '{stop.Id}' has no latitude and longitude, which GTFS needs for every stop.");
        }
    }

    // A line that several fleets run is one route.
    private static IEnumerable<StoredLine> Merged(IReadOnlyList<StoredLine> lines) => lines
        .Select((line, index) => line with { Name = GtfsText.Of(line.Name ?? "") is { Length: > 0 } name ? name : $"{index + 1}" })
        .GroupBy(line => (line.Name, string.Join(',', line.Stops)))
        .Select(same => same.First() with { Frequency = same.First().Frequency is null ? null : same.Sum(line => line.Frequency) });

    private static ExportedRoute Checked(Network network, ExportedRoute route)
    {
        foreach (LineRun run in route.Runs)
            Check(run, route.Name, network);
        return route;
    }
}
