using HpcTransit.Cli.Options;
using HpcTransit.Cli.Parsing;
using HpcTransit.Cli.Running;
using HpcTransit.Design;
using HpcTransit.Formats.Files;
using HpcTransit.Formats.Results;
using HpcTransit.Formats.Sweeps;
using HpcTransit.Passengers;
using HpcTransit.Reports.Sweeps;
using HpcTransit.Sweeps;

namespace HpcTransit.Cli.Sweeps;

/// <summary>A sweep as one process has it: its points, its settled defaults, and the runs that its folder holds.</summary>
internal sealed class SweepSession
{
    private const int MostNamed = 10;

    private readonly DesignGroup _design;
    private readonly CommandContext _context;
    private readonly SweepFolder? _folder;

    /// <summary>Opens the folder of <c>--out</c>, or makes it, and fills in the command's defaults.</summary>
    public SweepSession(SweepGroup options, DesignGroup design, CommandContext context)
    {
        (_design, _context) = (design, context);
        var axes = new SweepAxes(options.Vary);
        ScenarioFolder source = OpenWithoutVaried(axes);
        Require.Between(design.Solver.Threads, 1, Solving.RunOptions.MostWorkers, "--threads");
        int seeds = options.Seeds ??= 1, threads = design.Solver.Threads ?? Environment.ProcessorCount;
        Require.Between(seeds, 1, SweepAxes.MostRuns / axes.Grid.Count, "--seeds");
        Points = new SweepPoints(axes, design, new SweepInputs(axes, design, source, context));
        Dictionary<string, string> given = SavedOptions.Of(design);
        (given["seeds"], given["vary"]) = ($"{seeds}", string.Join(" --vary ", axes.All));
        var asked = new WorkManifest(Points.Inputs.Digest(), given);
        _folder = context.Out is null ? null : SweepFolder.Open(context.Out, asked);
        Require.That(_folder is not null || !options.Merge, $"{context.Out} holds no sweep to merge. Run its shards first.");

        // The machine that starts a sweep for a cluster says nothing of those that will run it.
        int threadsOfRun = options.Slurm
            ? design.Solver.Threads ?? 1
            : options.Shard is not null ? 1 : Math.Max(1, threads / (Points.Count * seeds));
        WorkManifest manifest = _folder?.Manifest ?? SweepDefaults.Settle(asked, Points, threads, threadsOfRun);
        if (_folder is null && context.Out is not null && !options.DryRun)
            manifest = (_folder = SweepFolder.Create(context.Out, manifest)).Manifest;
        SavedOptions.Fill(design, manifest.Defaults);
        if (design.Search is { } search && OptionText.OneOf<DesignSearch>(search, "--search") != DesignSearch.Ga)
            design.Genetic.Clear();
        foreach (string warning in manifest.Warnings)
            context.Warn(warning);
        Threads = axes.Varies("threads") ? 1 : threads;
        Sweep = new Sweep(Points, seeds) { OnFinished = run => _folder?.Save(run, Points.Inputs.Network) };
        Load();
    }

    public SweepPoints Points { get; }

    public Sweep Sweep { get; }

    /// <summary>The threads that the runs share.</summary>
    public int Threads { get; }

    public SweepDescription Description => new(Points.Grid, Points.Inputs.SharedScenario, Objective, SeedOf, Points.Inputs.ScenarioAt);

    // Null where it is varied.
    private DesignObjective? Objective =>
        _design.Rules.Objective is { } name ? OptionText.OneOf<DesignObjective>(name, "--objective") : null;

    /// <summary>Takes up the runs that other processes have saved.</summary>
    public void Load()
    {
        foreach (RunKey key in Sweep.Missing(1).Concat(Sweep.Missing(2)))
        {
            if (_folder?.Load(key, Points.Inputs.Network, _context.Warn) is { } run)
                Sweep.Add(run);
        }
    }

    public void Run(IReadOnlyList<RunKey> keys)
    {
        string headline = Objective is { } objective ? PassengerModels.GoalOf(objective).Headline : "value";
        using var progress = new ProgressPrinter(_context.Notes, headline);
        Sweep.Run(keys, Threads, progress, _context.Terminal.TakeInterruption());
    }

    /// <summary>The first few runs, each with the shard that does it alone.</summary>
    public string Describe(IReadOnlyList<RunKey> keys) =>
        string.Join("; ", keys.Take(MostNamed).Select(key =>
            $"{Points.Grid.Title(key.Point)}, seed {SeedOf(key)} (shard {Sweep.NumberOf(key)}/{Sweep.RunsPerRound})"))
        + (keys.Count > MostNamed ? $"; and {keys.Count - MostNamed} more" : "");

    private long SeedOf(RunKey key) => unchecked((Points.DesignAt(key.Point).Solver.Seed ?? 1) + key.Repeat);

    // Leaves the varied options unset, whether the command line or scenario.json gives them.
    private ScenarioFolder OpenWithoutVaried(SweepAxes axes)
    {
        OptionSlot[] varied = [.. axes.All.Where(axis => axis.Stop is null).Select(axis => axis.Slot)];
        foreach (OptionSlot slot in varied.Where(slot => slot.IsGiven(_design)))
            _context.Warn($"--{slot.Name} is both given and varied; the varied values are used.");
        ScenarioFolder source = _context.OpenScenario(_design.Input);
        foreach (OptionSlot slot in varied)
            slot.SetValue(_design, null);
        return source;
    }
}
