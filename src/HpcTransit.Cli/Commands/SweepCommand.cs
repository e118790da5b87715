using CommandLine;
using HpcTransit.Cli.Options;
using HpcTransit.Cli.Output;
using HpcTransit.Cli.Running;
using HpcTransit.Cli.Slurm;
using HpcTransit.Cli.Sweeps;
using HpcTransit.Sweeps;

namespace HpcTransit.Cli.Commands;

[Verb("sweep", HelpText = "Design for each value of one or more options, and compare.")]
[HelpExample("sweep example:mandl --capacity-at 8=inf --vary transfer-capacity=inf,1000,400,100,0 --time-limit 4 --out out/caps")]
[HelpExample("sweep example:mandl --vary count=4,6 --vary max-stops=6,8 --seeds 3 --out out/grid --slurm --dry-run")]
[OptionHelp("time-limit", "Time for each point and seed. Default: 10, more for large cities, up to 180; none with --evaluations.")]
internal sealed class SweepCommand : DesignOptionsCommand
{
    [Option("vary", MetaValue = "OPTION=V1,V2,…", HelpText = "Required. An option of design and its values; repeat it for a "
        + "grid. One stop's capacity is capacity-at.ID. --time-limit and --evaluations are for each point and seed, "
        + "and its two rounds share them.")]
    public IEnumerable<string> Vary { get; set; } = [];

    [Option("seeds", MetaValue = "N", HelpText = "Runs of each point in each round, with seeds from --seed upwards. Default: 1.")]
    public int? Seeds { get; set; }

    [Presentation]
    [Option("shard", MetaValue = "I/N", HelpText = "Do only the Ith of N parts, I from 1, in a shared --out folder: of the "
        + "first round, and of the second if the first is then complete.")]
    public string? Shard { get; set; }

    [Presentation]
    [Option("round", MetaValue = "N", HelpText = "With --shard: do only round 1, or only round 2.")]
    public int? Round { get; set; }

    [Presentation]
    [Option("merge", HelpText = "Gather the shards' runs, do what is left of the second round, and write the result.")]
    public bool Merge { get; set; }

    [Presentation]
    [Option("slurm", HelpText = "Submit the missing runs as Slurm job arrays, and a job that merges them. A task has "
        + "--threads cores, or one.")]
    public bool Slurm { get; set; }

    [Presentation]
    [PassedOn]
    [Option("sbatch", MetaValue = "OPTIONS", HelpText = "With --slurm: options for sbatch, such as \"--partition=short "
        + "--time=30\". Repeatable.")]
    public IEnumerable<string> Sbatch { get; set; } = [];

    [Presentation]
    [Option("dry-run", HelpText = "With --slurm: show the scripts, and neither submit nor write anything.")]
    public bool DryRun { get; set; }

    public override ExitCode Run(CommandContext context)
    {
        Validate();
        Shard? shard = Shard is null ? null : Sweeps.Shard.Parse(Shard);
        SlurmSweep? slurm = Slurm ? new SlurmSweep(this, context) : null;
        var session = new SweepSession(this, new SweepGrid(Vary), context);
        Sweep sweep = session.Sweep;
        if (slurm is not null && (DryRun || sweep.Missing(1).Length + sweep.Missing(2).Length > 0))
            return slurm.Submit(sweep);

        context.Announce();
        context.Note(
            $"{session.Points.Count} points; {sweep.Runs.Count()} of {Sweep.Rounds * sweep.RunsPerRound} runs are done already.");
        if (shard is not null)
            return RunShard(session, shard, context);
        if (!Merge)
            session.Run(sweep.Missing(1));
        if (sweep.Missing(1) is [] && sweep.Missing(2) is [_, ..] left)
        {
            if (Merge)
                context.Note($"Missing from round 2, and run now: {session.Describe(left)}.");
            session.Run(left);
        }

        ExitCode code = context.Finish(new SweepOutput(session).ToResult());
        return sweep.Unfinished is null && sweep.Missing(1) is [_, ..] missing
            ? throw new InputException(
                $"The sweep is not complete. Missing from round 1: {session.Describe(missing)}. Run these, and merge again.")
            : code;
    }

    private ExitCode RunShard(SweepSession session, Shard shard, CommandContext context)
    {
        Sweep sweep = session.Sweep;
        int before = sweep.Runs.Count(), done = 0;
        for (int round = Round ?? 1; round <= (Round ?? Sweep.Rounds) && sweep.Unfinished is null; round++)
        {
            if (round > 1 && sweep.Missing(1) is [_, ..] missing)
            {
                context.Note($"Round 2 must wait for these runs of round 1: {session.Describe(missing)}.");
                break;
            }

            session.Run([.. sweep.Missing(round).Where(key => shard.Holds(sweep.NumberOf(key)))]);
            done += sweep.Runs.Count(run => run.IsFinished) - before;
            session.Load();
            before = sweep.Runs.Count();
        }

        return ShardOutput.Show(this, sweep, done, context.Terminal);
    }

    private void Validate()
    {
        Require.That(Vary.Any(), "sweep needs --vary OPTION=V1,V2,…, such as --vary count=4,6,8. See: hpctransit sweep --help");
        int modes = new[] { Slurm, Merge, Shard is not null }.Count(isOn => isOn);
        Require.That(modes <= 1, "Give only one of --slurm, --shard and --merge.");
        Require.That(modes == 0 || Out is not null, "--slurm, --shard and --merge need --out: a folder that all the machines share.");
        Require.That(Slurm || !(DryRun || Sbatch.Any()), "--dry-run and --sbatch go with --slurm.");
        Require.That(Round is null || Shard is not null, "--round goes with --shard.");
        Require.Between(Round, 1, Sweep.Rounds, "--round");
    }
}
