using CommandLine;
using HpcTransit.Cli.Options;
using HpcTransit.Cli.Running;
using HpcTransit.Cli.Slurm;
using HpcTransit.Cli.Sweeps;
using HpcTransit.Reports.Sweeps;
using HpcTransit.Sweeps;

namespace HpcTransit.Cli.Commands;

[Verb("sweep", HelpText = "Design for each value of one or more options, and compare.")]
[HelpExample("sweep example:mandl --capacity-at 8=inf --vary transfer-capacity=inf,1000,400,100,0 --time-limit 4 --out out/caps")]
[HelpExample("sweep example:mandl --vary count=4,6 --vary max-stops=6,8 --seeds 3 --out out/grid --slurm --dry-run")]
[HelpExample("sweep example:town --vary max-fleet=40,60 --time-limit 2 --out out/fleets")]
[OptionHelp("objective", "passenger minimises trip time, operator route time, cost the system cost, and door-to-door the perceived time. "
    + "Default: door-to-door with a feed, else cost where a transfer capacity is given or varied, else passenger.")]
[OptionHelp("time-limit", "Time for each point and seed. Default: as for design with that objective; none with --evaluations.")]
[MainOptions("vary", "out", "seeds", "time-limit")]
internal sealed class SweepCommand : Command
{
    public DesignGroup Design { get; } = new();

    public SweepGroup Options { get; } = new();

    public SaveGroup Save { get; } = new();

    public override ExitCode Run(CommandContext context)
    {
        Options.Validate(Save.Out);
        Shard? shard = Options.Shard is null ? null : Shard.Parse(Options.Shard);
        SlurmSweep? slurm = Options.Slurm ? new SlurmSweep(Options, Design, context) : null;
        var session = new SweepSession(Options, Design, context);
        Sweep sweep = session.Sweep;
        if (slurm is not null && (Options.DryRun || sweep.Missing(1).Length + sweep.Missing(2).Length > 0))
            return slurm.Submit(sweep);

        context.Announce();
        context.Note(
            $"{session.Points.Count} points; {sweep.Runs.Count()} of {Sweep.Rounds * sweep.RunsPerRound} runs are done already.");
        if (shard is not null)
            return RunShard(session, shard, context);
        if (!Options.Merge)
            session.Run(sweep.Missing(1));
        if (sweep.Missing(1) is [] && sweep.Missing(2) is [_, ..] left)
        {
            if (Options.Merge)
                context.Note($"Missing from round 2, and run now: {session.Describe(left)}.");
            session.Run(left);
        }

        ExitCode code = context.Finish(new SweepOutput(sweep, session.Description, session.Threads).ToResult());
        return sweep.Unfinished is null && sweep.Missing(1) is [_, ..] missing
            ? throw new InputException(
                $"The sweep is not complete. Missing from round 1: {session.Describe(missing)}. Run these, and merge again.")
            : code;
    }

    private ExitCode RunShard(SweepSession session, Shard shard, CommandContext context)
    {
        Sweep sweep = session.Sweep;
        int before = sweep.Runs.Count(), done = 0;
        for (int round = Options.Round ?? 1; round <= (Options.Round ?? Sweep.Rounds) && sweep.Unfinished is null; round++)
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

        return ShardOutput.Show(sweep, done, context);
    }
}
