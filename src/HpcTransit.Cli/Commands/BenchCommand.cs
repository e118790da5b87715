using System.Diagnostics;
using System.Globalization;
using CommandLine;
using HpcTransit.Benchmarking;
using HpcTransit.Cli.Options;
using HpcTransit.Cli.Parsing;
using HpcTransit.Cli.Running;
using HpcTransit.Compute;
using HpcTransit.Examples;
using HpcTransit.Model;
using HpcTransit.Reports.Machines;
using HpcTransit.Solving;

namespace HpcTransit.Cli.Commands;

[Verb("bench", HelpText = "Time every kernel, and whole searches, on every back end.")]
[HelpExample("bench")]
[HelpExample("bench example:mandl --kernel journeys --batch 1,1000 --threads 1")]
[HelpExample("bench --stops 400 --search genetic --search-time 10")]
[OperandDefault("Default: generated cities.")]
[MainOptions("kernel", "backend", "out")]
[Heading("What to time")]
internal sealed class BenchCommand : Command
{
    private const int LargestBatch = 1 << 16;

    [Option("lines", MetaValue = "FILE", HelpText = "Plans of the scenario to score. Default: seeded plans of quickest paths.")]
    public string? Lines { get; set; }

    [Option("stops", MetaValue = "N,…", HelpText = "Sizes of the generated cities. Default: 100,400.")]
    public string? Stops { get; set; }

    [Option("kernel", MetaValue = "NAME,…",
        HelpText = "Of journeys, cost, cost-bound (capacities bind), coverage, coverage-quickest, catchment, trip-coverage, strategies "
            + "and pricing. Default: all, unless --search is given.")]
    public string? Kernel { get; set; }

    [Option("search", MetaValue = "NAME,…",
        HelpText = "Whole searches, of trip-time, cost, genetic and door-to-door. Default: all, unless --kernel is given.")]
    public string? Search { get; set; }

    [Option("search-time", MetaValue = "SECONDS", HelpText = "Time for the simd run whose value the others must reach. Default: 1.")]
    public double? SearchTime { get; set; }

    [Option("backend", MetaValue = "NAME",
        HelpText = "Time scalar, simd, cuda or opencl, beside the CPU's slower back ends. Default: auto, all that are found.")]
    public string? Backend { get; set; }

    [Option("device", MetaValue = "N", HelpText = "The GPU, by its number in `devices` or part of its name.")]
    public string? Device { get; set; }

    [Option("threads", MetaValue = "N,…", HelpText = "CPU threads. Default: 1, and the cores that the process may use.")]
    public string? Threads { get; set; }

    [Option("batch", MetaValue = "N,…",
        HelpText = "Items a call. Default: 1 and 32 (coverage: 512), and what fills a GPU, unless too slow.")]
    public string? Batch { get; set; }

    [Option("row-time", MetaValue = "SECONDS", HelpText = "Time for each measurement. Default: 0.1.")]
    public double? RowTime { get; set; }

    [Option("time-limit", MetaValue = "SECONDS", HelpText = "Stop then, with the rows measured so far. Default: no limit.")]
    public double? TimeLimit { get; set; }

    [Option("transfer-penalty", MetaValue = "MIN", HelpText = "Minutes added to a trip for each transfer. Default: 5.")]
    public double? TransferPenalty { get; set; }

    [Option("seed", MetaValue = "N", HelpText = "Seeds the generated cities, the plans and the searches. Default: 1.")]
    public long? Seed { get; set; }

    public ScenarioGroup Input { get; } = new() { Times = new(), PlanFiles = new(), City = new() { Service = new() } };

    public SaveGroup Save { get; } = new();

    public override ExitCode Run(CommandContext context)
    {
        IEnumerable<BenchCity> cities = Input.Name is null ? GeneratedCities() : [ReadCity(context)];
        BenchOptions options = ToOptions(context);
        context.Announce();
        var clock = Stopwatch.StartNew();
        var log = new BenchLog(subject => context.Note($"{clock.Elapsed.TotalSeconds,5:0} s  timing {subject}"));
        SolveOutcome outcome =
            log.Outcome(UntilStopped(stop => BenchRunner.Run(options, cities, log, stop), context.Terminal.TakeInterruption()));
        Require.That(!log.Rows.IsEmpty || !log.Searches.IsEmpty || outcome.StoppedBy != StopReason.Completed,
            $"There is nothing to time. {string.Join(' ', outcome.Warnings)}");
        return context.Finish(BenchOutput.Of(outcome with { Seconds = clock.Elapsed.TotalSeconds }, [.. log.Rows], [.. log.Searches]));
    }

    private static int[] Numbers(string list, string option, int least, int most) => [.. list.Split(',').Select(text =>
        int.TryParse(text, CultureInfo.InvariantCulture, out int number) && number >= least && number <= most
            ? number
            : throw new InputException($"{option} takes whole numbers from {least} to {most}, joined by commas, not '{text}'."))
        .Distinct()];

    /// <summary>Those in the list; without one, all, unless the user asked only for the other kind of row.</summary>
    private IReadOnlyList<T> Chosen<T>(string? list, IReadOnlyList<T> all, Func<T, string> nameOf, string option)
        where T : class =>
        list is not null ? [.. list.Split(',').Select(name => OptionText.OneOf(all, nameOf, name.Trim(), option)).Distinct()]
        : Kernel is null && Search is null ? all
        : [];

    // One call on a large batch can take minutes, and neither Ctrl-C nor the time limit should wait for it.
    private StopReason UntilStopped(Action<CancellationToken> work, CancellationToken interruption)
    {
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(interruption);
        ending.CancelAfter(TimeLimit is { } seconds ? (int)Math.Min(1000 * seconds, int.MaxValue) : Timeout.Infinite);
        CancellationToken stop = ending.Token;
        try
        {
            Task.Run(() => work(stop), stop).WaitAsync(stop).GetAwaiter().GetResult();
            return StopReason.Completed;
        }
        catch (OperationCanceledException)
        {
            return interruption.IsCancellationRequested ? StopReason.Interrupted : StopReason.TimeLimit;
        }
    }

    private BenchOptions ToOptions(CommandContext context)
    {
        Backend backend = OptionText.OneOf<Backend>(Backend ??= "auto", "--backend");
        var run = new RunOptions { Backend = backend, Device = Device, TimeLimitSeconds = TimeLimit };
        run.Validate();
        Require.Between(RowTime ??= 0.1, 0.001, 60, "--row-time");
        Require.Between(TransferPenalty, 0, Limits.PenaltyMinutes, "--transfer-penalty");
        IReadOnlyList<BenchSearch> searches = Chosen(Search, BenchSearch.All, search => search.Name, "--search");
        Require.That(SearchTime is null || searches.Count > 0, "--search-time is for whole searches: name them with --search.");
        Require.Between(searches.Count > 0 ? SearchTime ??= 1 : null, 0.01, 3600, "--search-time");
        foreach (string fault in backend == Solving.Backend.Auto ? DeviceChoice.DriverFaults(run) : [])
            context.Warn(fault);
        return new BenchOptions(
            Chosen(Kernel, IBenchKernel.All, kernel => kernel.Name, "--kernel"),
            BenchTarget.For(run),
            Numbers(Threads ??= run.Threads > 1 ? $"1,{run.Threads}" : "1", "--threads", 1, RunOptions.MostWorkers))
        {
            BatchSizes = Batch is null ? null : Numbers(Batch, "--batch", 1, LargestBatch),
            RowSeconds = RowTime.Value,
            Searches = searches,
            SearchSeconds = SearchTime ?? 0,
        };
    }

    private BenchCity ReadCity(CommandContext context)
    {
        Require.That(Stops is null, "--stops sizes the generated cities: leave it out, or the scenario.");
        Scenario scenario = context.ReadScenario(Input);
        IReadOnlyList<Plan>? plans = Lines is null ? null : Input.ReadPlans(Lines, scenario, context.Warn);
        return new BenchCity(scenario, plans, TransferPenalty) { Seed = Seed ??= 1 };
    }

    private IEnumerable<BenchCity> GeneratedCities()
    {
        Require.That(Lines is null && Input.Demand is null, "--lines and --demand need the scenario that they belong to.");
        long seed = Seed ??= 1;
        return Numbers(Stops ??= "100,400", "--stops", CityGenerator.FewestStops, CityGenerator.MostStops)
            .Select(stops => new BenchCity(Input.Scale(CityGenerator.Create(stops, seed)), null, TransferPenalty) { Seed = seed });
    }
}
