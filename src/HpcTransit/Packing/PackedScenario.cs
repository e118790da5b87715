using System.Numerics;
using System.Runtime.CompilerServices;
using HpcTransit.Kernels;
using HpcTransit.Model;

namespace HpcTransit.Packing;

/// <summary>
/// A scenario in the kernels' units. A tick is the greatest common divisor of the times, and a weight that of the
/// trips, so whole-minute data stays small enough for byte lanes. Immutable, and shared by all threads.
/// </summary>
internal sealed class PackedScenario
{
    private readonly LineStop[][] _steps;

    /// <exception cref="InputException">The times or trips are too large for exact sums.</exception>
    public PackedScenario(Scenario scenario, int penaltySeconds)
    {
        Scenario = scenario;
        Hop[][] hops = [.. Enumerable.Range(0, scenario.Network.StopCount).Select(stop => scenario.Network.HopsFrom(stop).ToArray())];
        SecondsPerTick = (int)Math.Max(
            1, hops.SelectMany(row => row).Aggregate((long)penaltySeconds, (tick, hop) => Gcd(tick, hop.Seconds)));
        _steps = Array.ConvertAll(hops, row => Array.ConvertAll(
            row, hop => new LineStop(hop.To, hop.Seconds / SecondsPerTick, hop.ReturnSeconds / SecondsPerTick)));
        MilliTripsPerWeight = CommonWeight(scenario.Demand);
        TotalWeight = scenario.Demand.TotalMilliTrips / MilliTripsPerWeight;
        int[] longestSteps = Array.ConvertAll(_steps, row => row.Select(step => step.Arrive).DefaultIfEmpty().Max());
        Journeys = new JourneyInstance
        {
            Demand = [.. Enumerable.Range(0, hops.Length).Select(PackDemand)],
            PenaltyTicks = penaltySeconds / SecondsPerTick,
            LongestSectionTicks = longestSteps.DefaultIfEmpty().Max(),
            OriginOrder = LocalityOrder.Of(_steps),
            IsSymmetric = _steps.All(row => row.All(step => step.Arrive == step.Return)),
        };

        // A best journey leaves each stop at most once.
        long longestJourney = longestSteps.Sum(ticks => (long)ticks + Journeys.PenaltyTicks);
        Require.That(longestJourney < JourneyInstance.TickLimit, "The link times add up to decades. Are they in minutes?");
        Require.That((double)longestJourney * TotalWeight < long.MaxValue / 2, TooManyTrips);
    }

    public Scenario Scenario { get; }

    public JourneyInstance Journeys { get; }

    public int SecondsPerTick { get; }

    public long MilliTripsPerWeight { get; }

    public long TotalWeight { get; }

    public int StopCount => _steps.Length;

    private static string TooManyTrips => "The demand is too large to sum exactly. Use --demand-scale to count it in larger units.";

    /// <summary>The stops that can follow a stop on a line, each with the ticks there and back.</summary>
    public ReadOnlySpan<LineStop> StepsFrom(int stop) => _steps[stop];

    /// <summary><see cref="StepsFrom"/> for every stop. It must not be changed.</summary>
    public LineStop[][] Steps => _steps;

    /// <summary>Where in <see cref="StepsFrom"/> a neighbour stands, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IndexOfStep(int from, int to)
    {
        LineStop[] steps = _steps[from];
        int index = steps.Length - 1;
        while (index >= 0 && steps[index].Stop != to)
            index--;
        return index;
    }

    public bool TryStep(int from, int to, out LineStop step)
    {
        int index = IndexOfStep(from, to);
        step = index < 0 ? default : _steps[from][index];
        return index >= 0;
    }

    /// <summary>Packs a line that follows links.</summary>
    public LineStop[] Pack(IReadOnlyList<int> stops)
    {
        var line = new LineStop[stops.Count];
        for (int at = 0; at < line.Length; at++)
        {
            if (at == 0)
                line[at] = new LineStop(stops[at], 0, 0);
            else if (!TryStep(stops[at - 1], stops[at], out line[at]))
                throw new ArgumentException($"No link joins stop indices {stops[at - 1]} and {stops[at]}.", nameof(stops));
        }

        return line;
    }

    /// <summary>Packs plans whose lines follow links.</summary>
    public PlanBatch Pack(IEnumerable<Plan> plans)
    {
        var batch = new PlanBatch();
        foreach (Plan plan in plans)
        {
            foreach (Line line in plan.Lines)
                batch.AddLine(Pack(line.Stops));
            batch.EndPlan();
        }

        return batch;
    }

    private static long Gcd(long first, long second) =>
        first != 0 && second % first == 0 ? first : (long)BigInteger.GreatestCommonDivisor(first, second);

    private static long CommonWeight(Demand demand)
    {
        long unit = 0;
        for (int origin = 0; origin < demand.Size && unit != 1; origin++)
        {
            foreach (Flow flow in demand.From(origin))
                unit = Gcd(unit, flow.MilliTrips);
        }

        return Math.Max(unit, 1);
    }

    private WeightedPair[] PackDemand(int origin)
    {
        var pairs = new List<WeightedPair>();
        foreach (Flow flow in Scenario.Demand.From(origin))
        {
            long weight = flow.MilliTrips / MilliTripsPerWeight;
            if (weight > int.MaxValue)
                throw new InputException(TooManyTrips);
            if (weight > 0)
                pairs.Add(new WeightedPair(flow.To, (int)weight));
        }

        return [.. pairs];
    }
}
