using CommandLine;
using HpcTransit.Cli.Mpi;
using HpcTransit.Cli.Running;
using HpcTransit.Cluster;
using HpcTransit.Formats.Plans;
using HpcTransit.Formats.Results;
using HpcTransit.Model;
using HpcTransit.Solving;

namespace HpcTransit.Cli.Options;

/// <summary>The options of every command that runs a search on the kernels.</summary>
internal abstract class SolverCommand : ScenarioCommand
{
    private IRanks? _ranks;

    [Option("time-limit", MetaValue = "SECONDS",
        HelpText = "Time for the whole solve. Default: 10, more for large cities, up to 180; none with --evaluations.")]
    public double? TimeLimit { get; set; }

    [Option("evaluations", MetaValue = "N",
        HelpText = "Stop after this many candidates. The same seed then gives the same result on any hardware.")]
    public long? Evaluations { get; set; }

    [Option("target", MetaValue = "VALUE", HelpText = "Stop once the objective is this good: minutes, or the cost.")]
    public double? Target { get; set; }

    [Option("seed", MetaValue = "N", HelpText = "Seeds every random choice. Default: 1.")]
    public long? Seed { get; set; }

    [Option("chains", MetaValue = "N", HelpText = "Searches side by side. Default: one a thread; a fixed number with --evaluations.")]
    public int? Chains { get; set; }

    [Option("threads", MetaValue = "N", HelpText = "CPU threads. Default: the cores that the process may use.")]
    public int? Threads { get; set; }

    [Option("backend", MetaValue = "NAME", HelpText = "Where the kernels run: auto, scalar, simd, cuda or opencl. Default: auto.")]
    public string? Backend { get; set; }

    [Option("device", MetaValue = "N", HelpText = "The GPU, by its number in `devices` or part of its name. Default: the strongest.")]
    public string? Device { get; set; }

    public RunOptions ToRunOptions()
    {
        var run = new RunOptions
        {
            TimeLimitSeconds = TimeLimit,
            Evaluations = Evaluations,
            Target = Target,
            Seed = Seed ??= 1,
            Chains = Chains,
            Threads = Threads ??= Environment.ProcessorCount,
            Backend = Choice.Parse<Backend>(Backend ??= "auto", "--backend"),
            Device = Device,
            Ranks = _ranks,
        };
        run.Validate();
        return run;
    }

    /// <summary>Joins the other ranks of an MPI job. Call it before the defaults are filled in.</summary>
    /// <param name="world">The job.</param>
    /// <param name="input">The fingerprint of all that was read from files.</param>
    protected void Join(MpiWorld world, string input)
    {
        world.RequireSame(new WorkManifest(input, SavedOptions.Of(this)).Id);
        (_ranks, Threads) = (world, Threads ?? world.Cores);
    }

    /// <summary>The plan of a file such as <c>--keep</c> names; null if none is named.</summary>
    protected Plan? ReadFirstPlan(string? path, Network network, CommandContext context)
    {
        IReadOnlyList<Plan> plans = path is null ? [] : PlanReader.Read(path, network, ToReadOptions(context.Warn));
        if (plans.Count > 1)
            context.Warn($"{path} holds {plans.Count} plans; the first is used.");
        return plans.Count > 0 ? plans[0] : null;
    }
}
