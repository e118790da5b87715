using HpcTransit.Checking;
using HpcTransit.Model;
using HpcTransit.Packing;
using HpcTransit.Solving;

namespace HpcTransit.Benchmarking;

/// <summary>A scenario to time kernels on, with the user's plans, today's or seeded ones.</summary>
internal sealed class BenchCity
{
    private const int SeededPlans = 32;
    private readonly Lazy<PackedScenario> _packed;
    private readonly Plan?[] _plans;

    /// <exception cref="InputException">A line of the plans does not follow links.</exception>
    public BenchCity(Scenario scenario, IReadOnlyList<Plan>? plans = null, double? penaltyMinutes = null)
    {
        Scenario = scenario;
        PenaltyMinutes = penaltyMinutes ?? new PlanRules().TransferPenaltyMinutes;
        _packed = new(() => new PackedScenario(BetweenStops, Units.Seconds(PenaltyMinutes)));
        _plans = plans is not null ? [.. plans] : scenario.Today is { } today ? [today] : new Plan[SeededPlans];
        Require.That(_plans.Length > 0, "There is no plan to time.");
        if (plans?.FirstOrDefault(plan => !plan.Lines.All(line => line.Patterns.Count > 0 || FollowsLinks(line.Stops))) is { } broken)
            throw new InputException($"Plan '{broken.Title}' has a line that does not follow links; evaluate says where.");
    }

    public Scenario Scenario { get; }

    /// <summary>The scenario, for a kernel whose trips start and end at stops.</summary>
    public Scenario BetweenStops => Scenario.Today is null
        ? Scenario
        : throw new InputException("The scenario was read from door to door, with no trips between stops.");

    public int Stops => Scenario.Network.StopCount;

    public PackedScenario Packed => _packed.Value;

    public double PenaltyMinutes { get; }

    public long Seed { get; init; } = 1;

    public int PlanCount => _plans.Length;

    /// <summary>Seeded plans are made when first asked for: on a large city, few are.</summary>
    public Plan PlanAt(int index) => _plans[index] ??= Cover(index);

    private bool FollowsLinks(IReadOnlyList<int> stops) =>
        stops.Zip(stops.Skip(1)).All(step => Packed.TryStep(step.First, step.Second, out _));

    /// <summary>Runs a quickest path from each stop not yet served to a random stop, which gives a plan of a usual density.</summary>
    private Plan Cover(int index)
    {
        var random = new SeededRandom(Seed, index);
        int[] stops = [.. Enumerable.Range(0, Scenario.Network.StopCount)];
        random.Shuffle<int>(stops);
        var paths = new ShortestPaths(Scenario.Network);
        var served = new HashSet<int>();
        var lines = new List<Line>();
        foreach (int start in stops.Where(stop => !served.Contains(stop)))
        {
            int end = random.Next(stops.Length);
            paths.Run(start, end);
            if (end == start || !paths.Reaches(end) || paths.PathTo(end) is var path && !FollowsLinks(path))
                continue;
            served.UnionWith(path);
            lines.Add(new Line(path));
        }

        return new Plan(lines);
    }
}
