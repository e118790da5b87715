using HpcTransit.Kernels.Strategies;
using HpcTransit.Proposals;

namespace HpcTransit.Passengers.DoorToDoor.Routing;

/// <summary>Where a line runs, ready for the kernels: a round, or a whole route that is left as it is. Immutable.</summary>
/// <param name="patterns">The stops of each pattern.</param>
/// <param name="priced">A round's calls at one departure an hour, or a route's at their own frequencies.</param>
internal sealed class Itinerary(int[][] patterns, PricedLine priced)
{
    public int[][] Patterns => patterns;

    public PricedLine Priced => priced;

    public ulong Key { get; } = RouteMatch.KeyOf(patterns);

    /// <summary>Of one departure an hour, with layovers and empty runs; for a route left as it is, of all its service.</summary>
    public required double BusHours { get; init; }

    /// <summary>Half the running time of its patterns, which for a round is the mean of its two ways.</summary>
    public double RouteMinutes { get; } = RunningMinutesOf(priced.Calls) / 2;

    /// <summary>The share of its stops with none of its other direction nearby; 0 for today's rounds, which nobody need defend.</summary>
    public double ShareApart { get; init; }

    /// <summary>Whether all its patterns are today's.</summary>
    public bool IsToday { get; init; }

    /// <summary>The open route of today that this leaves as it is, if it does.</summary>
    public int? UntouchedRoute { get; init; }

    private static double RunningMinutesOf(PackedCall[] calls)
    {
        double minutes = 0;
        foreach (PackedCall call in calls)
            minutes += call.Minutes < StrategyInstance.Far ? call.Minutes : 0;
        return minutes;
    }
}

/// <summary>A line of the search. A route that is left as it is has no buses of its own choosing.</summary>
internal readonly record struct RunningLine(Itinerary Itinerary, int Buses)
{
    public bool IsUntouched => Itinerary.UntouchedRoute is not null;

    /// <summary>What its calls' frequencies are multiplied by.</summary>
    public double Frequency => IsUntouched ? 1 : Buses / Itinerary.BusHours;

    public double Cost => IsUntouched ? Itinerary.BusHours : Buses;

    public LineOffer Offer => new(Itinerary.Priced, (float)Frequency);
}
