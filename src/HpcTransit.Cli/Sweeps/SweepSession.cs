using HpcTransit.Cli.Commands;
using HpcTransit.Cli.Options;
using HpcTransit.Cli.Running;
using HpcTransit.Design;
using HpcTransit.Formats;
using HpcTransit.Formats.Results;
using HpcTransit.Formats.Sweeps;
using HpcTransit.Sweeps;

namespace HpcTransit.Cli.Sweeps;

/// <summary>A sweep as one process has it: its points, its settled defaults, and the runs that its folder holds.</summary>
internal sealed class SweepSession
{
    private const int MostNamed = 10;

    private readonly SweepCommand _command;
    private readonly CommandContext _context;
    private readonly SweepFolder? _folder;

    /// <summary>Opens the folder of <c>--out</c>, or makes it, and fills in the command's defaults.</summary>
    public SweepSession(SweepCommand command, SweepGrid grid, CommandContext context)
    {
        (_command, _context) = (command, context);
        SetSharedOptions(grid);
        int seeds = command.Seeds ??= 1, threads = command.Threads ?? Environment.ProcessorCount;
        Require.Between(seeds, 1, SweepGrid.MostRuns / grid.Count, "--seeds");
        Points = new SweepPoints(grid, command, context);
        Dictionary<string, string> given = SavedOptions.Of(command);
        given["vary"] = string.Join(" --vary ", grid.Axes);
        var asked = new WorkManifest(Points.Input, given);
        _folder = command.Out is null ? null : SweepFolder.Open(command.Out, asked);
        Require.That(_folder is not null || !command.Merge, $"{command.Out} holds no sweep to merge. Run its shards first.");

        // The machine that starts a sweep for a cluster says nothing of those that will run it.
        int threadsOfRun = command.Slurm
            ? command.Threads ?? 1
            : command.Shard is not null ? 1 : Math.Max(1, threads / (grid.Count * seeds));
        WorkManifest manifest = _folder?.Manifest ?? SweepDefaults.Settle(asked, Points, threads, threadsOfRun);
        if (_folder is null && command is { Out: not null, DryRun: false })
            manifest = (_folder = SweepFolder.Create(command.Out, manifest)).Manifest;
        SavedOptions.Fill(command, manifest.Defaults);
        foreach (string warning in manifest.Warnings)
            context.Warn(warning);
        Threads = grid.Varies("threads") ? 1 : threads;
        Sweep = new Sweep(Points, seeds) { OnFinished = run => _folder?.Save(run, Points.Network) };
        Load();
    }

    public SweepPoints Points { get; }

    public Sweep Sweep { get; }

    /// <summary>The threads that the runs share.</summary>
    public int Threads { get; }

    /// <summary>The objective that all points share; null where it is varied.</summary>
    public DesignObjective? Objective => _command.Objective is { } name ? Choice.Parse<DesignObjective>(name, "--objective") : null;

    /// <summary>Takes up the runs that other processes have saved.</summary>
    public void Load()
    {
        foreach (RunKey key in Sweep.Missing(1).Concat(Sweep.Missing(2)))
        {
            if (_folder?.Load(key, Points.Network, _context.Warn) is { } run)
                Sweep.Add(run);
        }
    }

    public void Run(IReadOnlyList<RunKey> keys)
    {
        using ProgressPrinter progress =
            _context.ShowProgress(Objective is { } objective ? DesignOptionsCommand.Headline(objective) : "value");
        Sweep.Run(keys, Threads, progress, _context.Terminal.TakeInterruption());
    }

    public long SeedOf(RunKey key) => unchecked((Points.Grid.CommandAt(key.Point, _command).Seed ?? 1) + key.Repeat);

    /// <summary>The first few runs, each with the shard that does it alone.</summary>
    public string Describe(IReadOnlyList<RunKey> keys) =>
        string.Join("; ", keys.Take(MostNamed).Select(key =>
            $"{Points.Grid.Title(key.Point)}, seed {SeedOf(key)} (shard {Sweep.NumberOf(key)}/{Sweep.RunsPerRound})"))
        + (keys.Count > MostNamed ? $"; and {keys.Count - MostNamed} more" : "");

    private void SetSharedOptions(SweepGrid grid)
    {
        OptionSlot[] varied = [.. grid.Axes.Where(axis => axis.Stop is null).Select(axis => axis.Slot)];
        foreach (OptionSlot slot in varied.Where(slot => slot.IsGiven(_command)))
            _context.Warn($"--{slot.Name} is both given and varied; the varied values are used.");
        ScenarioFileDefaults.Apply(ScenarioReader.Open(_command.Source!), _command, _context.Warn);
        foreach (OptionSlot slot in varied)
            slot.Clear(_command);
        Require.Between(_command.Threads, 1, Solving.RunOptions.MostWorkers, "--threads");
    }
}
