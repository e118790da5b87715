using System.Collections.Concurrent;
using HpcTransit.Design.Problem;
using HpcTransit.Kernels;
using HpcTransit.Kernels.Simd.CostSketch;
using HpcTransit.Solving;

namespace HpcTransit.Passengers.Costs;

/// <summary>What the sketched epochs of a search share: a sketch for each worker, and the way to thin the demand.</summary>
internal sealed class CostSketches
{
    /// <summary>On a smaller city a move changes most journeys, and the kernel is as quick.</summary>
    public const int LeastStops = 40;

    // Rides are told apart up to so many times a full line of average sections.
    private const int LongestRideOverUsual = 2;

    // Chains draw from the streams of their own numbers, the first plan from -1, and the dealing of lines from -2.
    private const int ThinningStream = -3;

    private readonly ConcurrentDictionary<int, ICostSketch> _sketches = new();
    private readonly DesignProblem _problem;
    private readonly PackedCosts _costs;
    private readonly DemandThinner _thinner;
    private readonly RideScale _scale;
    private readonly long _seed;

    public CostSketches(DesignProblem problem, PackedCosts costs, long seed)
    {
        (_problem, _costs, _seed) = (problem, costs, seed);
        _thinner = new DemandThinner(costs.Instance, problem.City.Packed.Journeys.RowsOfStops());
        double usualSection = problem.City.Packed.Steps.SelectMany(steps => steps).Select(step => step.Arrive).DefaultIfEmpty().Average();
        double longestRide = Math.Min(LongestRideOverUsual * usualSection * MostCalls(problem), problem.MaxLineTicks);
        _scale = RideScale.Of((long)longestRide, costs.Instance.PenaltyTicks);
    }

    /// <summary>Whether the city is large enough to gain, and a sketch for each chain would take a quarter of the memory at most.</summary>
    public static bool Suit(DesignProblem problem, int chains) =>
        problem.City.StopCount is >= LeastStops and <= ICostSketch.MostStops
        && (long)problem.LineCount * MostCalls(problem) <= ICostSketch.MostCallsInAll
        && Math.Pow(problem.City.StopCount, 2) * ICostSketch.BytesPerPair * chains < GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4;

    public ICostSketch For(int worker) =>
        _sketches.GetOrAdd(worker, _ => ICostSketch.Create(_costs.Instance, _scale, _problem.LineCount, MostCalls(_problem)));

    /// <summary>About so many pairs for each stop, drawn anew for each number so that no plan is fitted to one sample.</summary>
    public TripPair[] Sample(double pairsPerStop, long number)
    {
        var random = new SeededRandom(_seed, ThinningStream, number);
        return _thinner.Thin((int)Math.Min(pairsPerStop * _problem.City.StopCount, ICostSketch.MostPairs), random.NextDouble());
    }

    private static int MostCalls(DesignProblem problem) => problem.Kept.Select(line => line.Length).Append(problem.MaxStops).Max();
}
