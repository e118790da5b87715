using CommandLine;
using HpcTransit.Checking;
using HpcTransit.Cli.Options;
using HpcTransit.Cli.Parsing;
using HpcTransit.Cli.Running;
using HpcTransit.Formats;
using HpcTransit.Formats.Plain;
using HpcTransit.Model;
using HpcTransit.Reports.Selections;
using HpcTransit.Selection;
using HpcTransit.Solving;

namespace HpcTransit.Cli.Commands;

[Verb("select", HelpText = "Choose the lines of a pool that cover the most trips within a length budget.")]
[HelpExample("select example:grid --budget 100")]
[HelpExample("select example:grid --budget 100 --method greedy")]
[HelpExample("select example:grid --budget 100 --matrices 30")]
[OptionHelp("time-limit", "Time for the whole solve, or for each of --matrices. Default: 180 for greedy and exact; "
    + "else a tenth of the number of stops, from 10 to 180; none with --evaluations.")]
[OptionHelp("target", "Stop once the coverage reaches this many weighted trips.")]
[MainOptions("budget", "pool", "out", "time-limit")]
[Heading("Lines, coverage and method")]
internal sealed class SelectCommand : Command
{
    [Option("budget", MetaValue = "KM", Required = true, HelpText = "The most that the lines' one-way lengths may add up to.")]
    public double? Budget { get; set; }

    [Option("method", MetaValue = "NAME", HelpText = "greedy, local or exact. Default: best, the best that the time limit allows.")]
    public string? Method { get; set; }

    [Option("pool", MetaValue = "FILE",
        HelpText = "Candidate lines, as in pool.csv or any file of plans. Default: the scenario's pool, else a generated one.")]
    public string? Pool { get; set; }

    [Option("pool-size", MetaValue = "N",
        HelpText = "Lines in a generated pool; a grid gets its straight lines. Default: twice the stops, from 30 to 400.")]
    public int? PoolSize { get; set; }

    [Option("keep", MetaValue = "FILE", HelpText = "Lines that must be chosen, in the pool or not. They count towards the budget.")]
    public string? Keep { get; set; }

    [Option("weights", MetaValue = "W0,W1,W2", HelpText = "What a trip counts with 0, 1 and 2 transfers. Default: 1,0.7,0.5.")]
    public string? Weights { get; set; }

    [Option("transfer-penalty", MetaValue = "MIN", HelpText = "Minutes added to a trip for each transfer. Default: 5.")]
    public double? TransferPenalty { get; set; }

    [Option("index", MetaValue = "NAME",
        HelpText = "What greedy ranks lines by: per-km (coverage with the line ÷ its km) or gain. Default: per-km.")]
    public string? Index { get; set; }

    [Option("no-prune", HelpText = "With --method exact: score every dominant set, and count them.")]
    public bool NoPrune { get; set; }

    [Option("matrices", MetaValue = "N",
        HelpText = "Compare the three methods on this many random demand matrices, in place of the scenario's trips.")]
    public int? Matrices { get; set; }

    [Presentation]
    [Option("mpi", HelpText = "With --method exact, under mpirun or srun: share out the enumeration among the ranks.")]
    public bool Mpi { get; set; }

    public SolverGroup Solver { get; } = new();

    public ScenarioGroup Input { get; } = new() { Times = new(), PlanFiles = new() { When = new() } };

    public SaveGroup Save { get; } = new();

    public override ExitCode Run(CommandContext context)
    {
        Scenario scenario = WithPool(context.ReadScenario(Input), context);
        Require.That(Matrices is null || Method is null, "--matrices runs all three methods: leave out --method.");
        SelectOptions options = ToOptions(Input.ReadFirstPlan(Keep, scenario, context.Warn)?.Lines ?? []);
        options.Validate();
        Require.That(!Mpi || (options.Method == SelectMethod.Exact && Matrices is null), "--mpi goes with --method exact.");
        context.JoinRanks(Solver, () => InputOf(scenario, options));
        RunOptions run = Solver.ToRunOptions();
        Solver.TimeLimit = LineSelector.TimeLimit(scenario, options.Method, run);
        context.Announce();
        return context.Finish(context.Solve("coverage", (progress, stop) => Matrices is { } matrices
            ? MatrixOutput.Of(MatrixExperiment.Run(scenario, options, run, matrices, progress, stop), scenario)
            : SelectOutput.Of(LineSelector.Solve(scenario, options, run, progress, stop), scenario, options.Rules.BudgetKm)));
    }

    private static string InputOf(Scenario scenario, SelectOptions options) => Fingerprint.Of(scenario.Pool
        .Select(line => $"{string.Join('-', line.Stops)} {line.LengthKm}")
        .Append(Fingerprint.Of(scenario, new Plan(options.Rules.KeptLines))));

    private Scenario WithPool(Scenario scenario, CommandContext context)
    {
        if (Pool is null)
            return scenario;
        IReadOnlyList<PoolLine> pool = PoolReader.ReadAny(Pool, scenario.Network, new ReadContext(Input.ToReadOptions(context.Warn)));
        return pool.Count > 0 ? scenario with { Pool = pool } : throw new InputException(Pool, null, "it holds no lines.");
    }

    private SelectOptions ToOptions(IReadOnlyList<Line> kept)
    {
        var usual = new CoverageRules(Budget!.Value);
        CoverageRules rules = usual with
        {
            Weights = OptionText.Numbers(Weights ??= string.Join(',', usual.Weights))
                ?? throw new InputException($"--weights takes numbers joined by commas, such as 1,0.7,0.5, not '{Weights}'."),
            TransferPenaltyMinutes = TransferPenalty ??= usual.TransferPenaltyMinutes,
            SpeedKmh = Input.Speed ?? usual.SpeedKmh,
            KeptLines = kept,
        };
        return new SelectOptions(rules)
        {
            Method = Matrices is null ? OptionText.OneOf<SelectMethod>(Method ??= "best", "--method") : SelectMethod.Exact,
            Index = OptionText.OneOf<GreedyIndex>(Index ??= "per-km", "--index"),
            Prune = !NoPrune,
            PoolSize = PoolSize,
        };
    }
}
