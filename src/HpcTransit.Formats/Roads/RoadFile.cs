using System.Collections.Immutable;
using HpcTransit.Formats.Files;
using HpcTransit.Formats.Spatial;
using HpcTransit.Model;

namespace HpcTransit.Formats.Roads;

/// <summary>A road between two node indices, in its file's own units and coordinates. <c>Line</c> is its line there.</summary>
internal sealed record Road(int From, int To, int Line)
{
    public bool IsDirected { get; init; } = true;

    public double? Length { get; init; }

    public double? Time { get; init; }

    public double? Speed { get; init; }

    /// <summary>Its course in either direction, both ends included; empty for a straight one.</summary>
    public IReadOnlyList<Coordinate> Course { get; init; } = [];

    public IReadOnlyDictionary<string, double> Figures { get; init; } = ImmutableDictionary<string, double>.Empty;
}

/// <summary>A road network as its files give it, with the units and the coordinate system that they state.</summary>
internal sealed record RoadFile(InputFile File, IReadOnlyList<Stop> Nodes, IReadOnlyList<Road> Roads)
{
    public InputFile NodeFile { get; init; } = File;

    public string? Crs { get; init; }

    public Unit? LengthUnit { get; init; }

    public Unit? TimeUnit { get; init; }

    public Unit? SpeedUnit { get; init; }

    /// <summary>The middle one of the values that are above 0; null if none is.</summary>
    public static double? Median(IEnumerable<double?> values) =>
        values.OfType<double>().Where(value => value > 0 && double.IsFinite(value)).Order().ToArray() is { Length: > 0 } sorted
            ? sorted[sorted.Length / 2]
            : null;

    /// <summary>The network in km, minutes and the model's coordinates. What had to be assumed is said.</summary>
    public (Network Roads, CoordinateFrame? Frame) Measure(ReadContext context)
    {
        var scale = new RoadScale(this, context);
        Stop[] nodes =
            [.. Nodes.Select(node => node.Position is { } at ? node with { Position = scale.Frame!.Convert(at) } : node)];
        CoordinateKind kind = scale.Frame?.Kind ?? CoordinateKind.None;
        Coordinate[][] courses = [.. Roads.Select(road => CourseOf(road, nodes, scale.Frame))];
        double?[] km = [.. Roads.Select((road, index) => (road.Length * scale.LengthUnit.Size) ?? KmAlong(kind, courses[index]))];
        WarnOfMeasured(km, context);
        double[] minutes = new RoadTimes(this, km, scale.LengthUnit, context).Minutes();
        IEnumerable<Link> links = Roads.Select((road, index) => minutes[index] <= Limits.LinkMinutes && !(km[index] > Limits.LinkKm)
            ? new Link(road.From, road.To, minutes[index])
            {
                IsDirected = road.IsDirected,
                LengthKm = km[index],
                Geometry = courses[index].Length > 2 ? courses[index] : [],
                Figures = road.Figures,
            }
            : throw File.Error(road.Line, $"the link takes {minutes[index]:G6} minutes for {km[index]:G6} km; the limits are "
                + $"{Limits.LinkMinutes:N0} and {Limits.LinkKm:N0}. Check --time-unit and --length-unit."));
        return (new Network(nodes, links, kind), scale.Frame);
    }

    private void WarnOfMeasured(double?[] km, ReadContext context)
    {
        var measured = new Tally();
        foreach ((int index, Road road) in Roads.Index())
            measured.CountIf(road.Length is null && km[index] is not null, road.Line);
        measured.Warn(File, context, "a link has no length, so it is measured from the coordinates");
    }

    private static double? KmAlong(CoordinateKind kind, Coordinate[] course) =>
        course.Length > 0 ? Geometry.Distances.MetresAlong(kind, course) / Units.MetresPerKm : null;

    /// <summary>From node to node; empty where either has no position.</summary>
    private static Coordinate[] CourseOf(Road road, Stop[] nodes, CoordinateFrame? frame)
    {
        if (nodes[road.From].Position is not { } from || nodes[road.To].Position is not { } to)
            return [];
        Coordinate[] drawn = [.. road.Course.Select(frame!.Convert)];
        if (drawn.Length < 3 || !Array.TrueForAll(drawn, at => frame.Kind == CoordinateKind.Planar || CoordinateFrame.IsLonLat(at)))
            return [from, to];
        if (Apart(drawn[0], to) + Apart(drawn[^1], from) < Apart(drawn[0], from) + Apart(drawn[^1], to))
            Array.Reverse(drawn);
        return [from, .. drawn[1..^1], to];

        double Apart(Coordinate one, Coordinate other) => Geometry.Distances.Metres(frame.Kind, one, other);
    }
}
