using HpcTransit.Checking;
using HpcTransit.Design;
using HpcTransit.Formats;

namespace HpcTransit.Benchmarks.Records;

/// <summary>A public instance with its usual rules, and the published trip times to set ours beside.</summary>
internal sealed record RecordInstance(
    string Name, string Folder, int Lines, int MinStops, int MaxStops, double? Journal = null, double? BestKnown = null)
{
    public static IReadOnlyList<RecordInstance> All { get; } =
    [
        new("Mandl", "benchmarks/mandl1", 6, 2, 8, 10.18, 10.18),
        new("Mumford0", "benchmarks/mumford0", 12, 2, 15, 14.09, 13.80),
        new("Mumford1", "benchmarks/mumford1", 15, 10, 30, 21.69, 21.21),
        new("Mumford2", "benchmarks/mumford2", 56, 10, 22, 24.92, 24.00),
        new("Mumford3", "benchmarks/mumford3", 60, 12, 25, 27.60, 26.74),
        new("Chicago-Sketch", "tntp/Chicago-Sketch", 120, 10, 35),
        new("Berlin-Center", "tntp/Berlin-Center", 200, 10, 40) { Reading = new ReadOptions { LengthUnit = "m", Speed = 20 } },
    ];

    public ReadOptions Reading { get; init; } = new();

    public PlanRules Rules { get; init; } = new() { LineCount = Lines, MinStops = MinStops, MaxStops = MaxStops };

    /// <summary>John's (2016) published front.</summary>
    public string FrontFile => $"benchmarks/route-sets/{Path.GetFileName(Folder)}_john2016_pareto.txt";
}

/// <summary>A row of the records table: one objective and time limit on one instance.</summary>
internal sealed record RecordCase(RecordInstance Instance, DesignObjective Objective, int Seconds, int Seeds)
{
    public static IReadOnlyList<RecordCase> All { get; } =
    [
        .. OnBenchmarks(DesignObjective.Passenger, 10, 5).Take(1),
        .. OnBenchmarks(DesignObjective.Passenger, 60, 5).Skip(1),
        .. OnBenchmarks(DesignObjective.Passenger, 600, 1).Skip(1),
        .. RecordInstance.All.Where(instance => instance.Journal is null)
            .Select(instance => new RecordCase(instance, DesignObjective.Passenger, 180, 1)),
        .. OnBenchmarks(DesignObjective.Operator, 10, 1).Take(1),
        .. OnBenchmarks(DesignObjective.Operator, 60, 1).Skip(1),
        .. OnBenchmarks(DesignObjective.Pareto, 60, 1),
    ];

    public string Id => $"{Objective}-{Seconds}s-{Instance.Name}".ToLowerInvariant();

    private static IEnumerable<RecordCase> OnBenchmarks(DesignObjective objective, int seconds, int seeds) =>
        RecordInstance.All.Where(instance => instance.Journal is not null)
            .Select(instance => new RecordCase(instance, objective, seconds, seeds));
}
