using HpcTransit.Checking;
using HpcTransit.Design.Moves;
using HpcTransit.Kernels;
using HpcTransit.Model;
using HpcTransit.Packing;

namespace HpcTransit.Design;

/// <summary>A city as the search sees it, whatever the limits on lines. Shared by all threads.</summary>
internal sealed class DesignCity(PackedScenario packed)
{
    public PackedScenario Packed => packed;

    public int StopCount => packed.StopCount;

    public bool[] IsTerminal { get; } = [.. packed.Scenario.Network.Stops.Select(stop => stop.IsTerminal)];

    public PathTable Paths { get; } = new(packed);

    public PairSampler Pairs { get; } = new(packed.Journeys.Demand);

    public double MinutesPerTick => packed.SecondsPerTick / Units.SecondsPerMinute;

    /// <summary>The route time of lines with so many ticks there and back.</summary>
    public double RouteMinutes(long roundTripTicks) => roundTripTicks * packed.SecondsPerTick / (2 * Units.SecondsPerMinute);
}

/// <summary>A city with settled rules. A plan is an array of packed lines, the kept ones first, and is never changed in place.</summary>
internal sealed class DesignProblem(DesignCity city, PlanRules rules)
{
    public DesignCity City => city;

    public PlanRules Rules => rules;

    public int LineCount { get; } = rules.LineCount!.Value;

    public int MinStops { get; } = rules.MinStops!.Value;

    public int MaxStops { get; } = Math.Min(rules.MaxStops!.Value, city.StopCount);

    /// <summary>The most ticks of one line, there and back.</summary>
    public long MaxLineTicks { get; } = rules.MaxRoundTripSeconds / city.Packed.SecondsPerTick;

    /// <summary>The most ticks of all lines, there and back.</summary>
    public long MaxRouteTicks { get; } = rules.MaxRouteRoundTripSeconds / city.Packed.SecondsPerTick;

    public LineStop[][] Kept { get; } = [.. rules.KeptLines.Select(line => city.Packed.Pack(line.Stops))];

    public int FreeLineCount => LineCount - Kept.Length;

    public Plan Unpack(LineStop[][] plan, string title) =>
        new(plan.Select((line, index) => index < Kept.Length ? rules.KeptLines[index] : new Line(line.Select(stop => stop.Stop))), title);
}
