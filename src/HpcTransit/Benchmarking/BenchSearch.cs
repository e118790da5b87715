using HpcTransit.Checking;
using HpcTransit.Design;
using HpcTransit.Model;

namespace HpcTransit.Benchmarking;

/// <summary>A whole search that <c>bench</c> compares: a design with its defaults.</summary>
/// <param name="Name">As in the result's <c>search</c>.</param>
/// <param name="Objective">What it minimises.</param>
/// <param name="Method">How it searches.</param>
internal sealed record BenchSearch(string Name, DesignObjective Objective, DesignSearch Method = DesignSearch.Best)
{
    /// <summary>Several populations, since a card scores them in one batch.</summary>
    private const int Populations = 8;

    public static IReadOnlyList<BenchSearch> All { get; } =
    [
        new("trip-time", DesignObjective.Passenger),
        new("cost", DesignObjective.Cost),
        new("genetic", DesignObjective.Cost, DesignSearch.Ga),
        new("door-to-door", DesignObjective.DoorToDoor),
    ];

    /// <exception cref="InputException">The city lacks what this search needs.</exception>
    public Scenario ScenarioOf(BenchCity city) => Objective == DesignObjective.DoorToDoor ? city.Scenario : city.BetweenStops;

    /// <summary>From door to door, a city with no service of today gets a bus for each stop.</summary>
    public DesignOptions OptionsFor(BenchCity city) => new()
    {
        Objective = Objective,
        Search = Method,
        Rules = new PlanRules
        {
            TransferPenaltyMinutes = city.PenaltyMinutes,
            DoorToDoor = Objective == DesignObjective.DoorToDoor && city.Scenario.Today is null ? new() { MaxFleet = city.Stops } : null,
        },
        Run = new() { Seed = city.Seed, Chains = Method == DesignSearch.Ga ? Populations : null },
    };
}

/// <summary>One back end's run for the value that the SIMD run reached.</summary>
/// <param name="Search">What ran.</param>
/// <param name="Stops">The size of the city.</param>
/// <param name="Target">The back end that was named.</param>
/// <param name="Threads">Host threads.</param>
/// <param name="Goal">The SIMD run's value, by the checker.</param>
internal sealed record SearchRow(BenchSearch Search, int Stops, BenchTarget Target, int Threads, double Goal)
{
    /// <summary>A search stops at its own sum, which may differ from the checker's in the last digits.</summary>
    private const double Tolerance = 1e-6;

    /// <summary>The checker's value of the run's plan; null without a feasible one.</summary>
    public double? Value { get; init; }

    /// <summary>Of the whole run, whether or not it reached the goal.</summary>
    public double Seconds { get; init; }

    public long Evaluations { get; init; }

    /// <summary>The share of the evaluations that a device made; null on the CPU.</summary>
    public double? DeviceShare { get; init; }

    public bool HasReachedGoal => Value <= Goal * (1 + Tolerance);

    /// <summary>Against SIMD on the same search and city; null unless both reached the goal.</summary>
    public double? SpeedUpAmong(IEnumerable<SearchRow> rows) =>
        HasReachedGoal
            ? rows.FirstOrDefault(row => row.HasReachedGoal && (row.Search, row.Stops, row.Target) == (Search, Stops, BenchTarget.Simd))
                ?.Seconds / Seconds
            : null;
}
