using System.Runtime.CompilerServices;

namespace HpcTransit.Kernels.Strategies;

/// <summary>A walk to a stop or zone, in perceived minutes.</summary>
internal readonly record struct WalkStep(int To, float Minutes);

/// <summary>The walks from each of some places, end to end.</summary>
/// <param name="Starts">Each place's first index in the steps, and one past the last place's.</param>
/// <param name="Steps">No place has two to the same end.</param>
internal sealed record WalkTable(int[] Starts, WalkStep[] Steps)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<WalkStep> From(int place) => Steps.AsSpan(Starts[place], Starts[place + 1] - Starts[place]);

    /// <summary>Only the walks of at most so many minutes.</summary>
    public WalkTable Within(float minutes)
    {
        int[] starts = new int[Starts.Length];
        for (int place = 0; place + 1 < starts.Length; place++)
            starts[place + 1] = starts[place] + From(place).ToArray().Count(IsShort);
        return new WalkTable(starts, Array.FindAll(Steps, IsShort));

        bool IsShort(WalkStep walk) => walk.Minutes <= minutes;
    }
}

/// <summary>A city as the strategies kernel takes it. Times are perceived minutes. Immutable, and shared by all threads.</summary>
internal sealed record StrategyInstance
{
    /// <summary>The destinations that are worked on together. Every table by destination has a row of so many for each tile.</summary>
    public const int TileSize = 16;

    /// <summary>Stands for no way. Unlike infinity, it can be multiplied by 0.</summary>
    public const float Far = 1e9f;

    /// <summary>
    /// A wait is taken a little long, so that its quickest pattern still counts as quicker when the frequency is so high that
    /// rounding hides the wait.
    /// </summary>
    public const float RoundUp = 1 + 1e-6f;

    /// <summary>A wait falls only by more than this factor. So a lane that has settled stays put while the others go on.</summary>
    public const float LeastFall = 1 + 1e-5f;

    /// <summary>The zones that trips go to, neighbours together, filled up to whole tiles with repeats that have no trips.</summary>
    public required int[] Destinations { get; init; }

    /// <summary>By tile, origin and lane.</summary>
    public required float[] Trips { get; init; }

    /// <summary>Laid out as the trips: the minutes that each takes today. Empty where there is no today.</summary>
    public float[] TodayMinutes { get; init; } = [];

    /// <summary>What a trip may lose against today before that counts as a loss.</summary>
    public float LossAllowance { get; init; }

    /// <summary>By zone: to the stops, and back in the same time.</summary>
    public required WalkTable Access { get; init; }

    /// <summary>The same walks by stop.</summary>
    public required WalkTable AccessByStop { get; init; }

    /// <summary>By the stop where a passenger gets off: to those where they can wait again, itself first, with the penalty.</summary>
    public required WalkTable Transfers { get; init; }

    /// <summary>The same walks by the stop where they end.</summary>
    public required WalkTable TransfersByEnd { get; init; }

    /// <summary>By destination zone: from the zones that can walk there, itself among them.</summary>
    public required WalkTable DirectByEnd { get; init; }

    /// <summary>The wait for one departure an hour.</summary>
    public required float WaitAtOneAnHour { get; init; }

    /// <summary>The most that a trip counts. One that takes as long is unserved.</summary>
    public required float LongestTrip { get; init; }

    public int StopCount => Transfers.Starts.Length - 1;

    public int ZoneCount => Access.Starts.Length - 1;

    public int TileCount => Destinations.Length / TileSize;
}
