using System.Collections.Concurrent;
using System.Diagnostics;
using HpcTransit.Checking;
using HpcTransit.Design;
using HpcTransit.Model;
using HpcTransit.Solving;

namespace HpcTransit.Sweeps;

/// <summary>
/// Two rounds of independent runs, one for each point and seed. A run depends only on its key and, in the second round,
/// on the whole first round, so it does not matter where, when or in what order the runs are done.
/// </summary>
internal sealed class Sweep(ISweepPoints points, int seeds)
{
    public const int Rounds = 2;

    private readonly ConcurrentDictionary<RunKey, SweepRun> _runs = [];
    private long _evaluations;

    public ISweepPoints Points => points;

    public int RunsPerRound => points.Count * seeds;

    /// <summary>Called with each finished run, on the thread that did it.</summary>
    public Action<SweepRun>? OnFinished { get; init; }

    /// <summary>A run that an interruption or a device's fault cut short, if there is one.</summary>
    public SweepRun? Unfinished { get; private set; }

    /// <summary>The runs that there are, in a fixed order.</summary>
    public IEnumerable<SweepRun> Runs => Keys(1).Concat(Keys(2)).Select(Find).OfType<SweepRun>();

    public IEnumerable<RunKey> Keys(int round) =>
        Enumerable.Range(0, RunsPerRound).Select(index => new RunKey(round, index / seeds, index % seeds));

    /// <summary>A run's place in its round, from 1.</summary>
    public int NumberOf(RunKey key) => (key.Point * seeds) + key.Repeat + 1;

    public RunKey[] Missing(int round) => [.. Keys(round).Where(key => Find(key) is not { IsFinished: true })];

    /// <summary>Takes up a run that was done earlier or elsewhere.</summary>
    public void Add(SweepRun run) => _runs[run.Key] = run;

    /// <summary>Does runs of one round. Those of the second need all of the first.</summary>
    public void Run(IReadOnlyList<RunKey> keys, int threads, IProgress<SolveProgress>? progress, CancellationToken cancellation) =>
        WorkerTeam.ForEach(keys.Count, threads, (index, _) =>
        {
            if (Unfinished is not null)
                return;
            int share = WorkerTeam.ThreadsEach(keys.Count, threads);
            SweepRun run = Solve(keys[index], share, threads, Relay(keys[index], progress), cancellation);
            Add(run);
            if (run.IsFinished)
                OnFinished?.Invoke(run);
            else
                Unfinished = run;
        });

    private SweepRun? Find(RunKey key) => _runs.GetValueOrDefault(key);

    private SweepRun Solve(RunKey key, int threads, int allThreads, IProgress<SolveProgress> progress, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        DesignRun design;
        try
        {
            design = points.Prepare(key.Point, threads);
        }
        catch (InputException clash)
        {
            return new SweepRun(
                key, new SolveOutcome(SolveStatus.Infeasible, StopReason.Completed) { Reason = clash.Message }, null, null);
        }

        RunOptions run = ShareOf(design.Options.Run, key) with { DeviceUsers = allThreads };
        DesignOptions options = design.Options with { Run = run, NeedsOnlyPlans = true };
        if (key.Round > 1 && BestOfFirstRound(design, key, cancellation) is { } start)
            options = options with { Start = design.Restored(start) };
        double spent = Math.Min(clock.Elapsed.TotalSeconds, options.Run.TimeLimitSeconds / 2 ?? double.MaxValue);
        DesignResult result = (design with { Options = options, SecondsSpent = spent }).Solve(progress, cancellation);
        CheckedPlan? best = result.Plans is [var first, ..] ? first : null;
        SolveOutcome outcome = result.Outcome with
        {
            StoppedBy = cancellation.IsCancellationRequested ? StopReason.Interrupted : result.Outcome.StoppedBy,

            // The second round would repeat them, or speak of a start that the user never gave.
            Warnings = key.Round == 1 ? result.Outcome.Warnings : [],
        };
        Plan? plan = best is null ? null : design.ToPassOn(best.Plan);
        return new SweepRun(key, outcome, plan, best is { IsFeasible: true } ? design.Goal.Rank(best).Value : null);
    }

    private Plan? BestOfFirstRound(DesignRun design, RunKey key, CancellationToken cancellation)
    {
        SweepRun[] offered = [.. Keys(1)
            .Where(other => points.TakesUp(key.Point, other.Point))
            .OrderBy(other => other.Point != key.Point)
            .Select(other => _runs[other])];
        if (!points.ValuesCarryOver)
            return Pick(offered);

        // A plan can only do worse here than under looser limits, so few of those are worth a check.
        SweepRun? held = BestOf(offered);
        SweepRun[] rivals = [.. Keys(1)
            .Where(other => points.NextTighter(other.Point).Contains(key.Point))
            .GroupBy(other => other.Point, other => _runs[other])
            .Select(BestOf).OfType<SweepRun>()
            .Where(rival => rival.Value < held?.Value)];
        return rivals.Length == 0 ? held?.Plan : Pick([held!, .. rivals]);

        static SweepRun? BestOf(IEnumerable<SweepRun> runs) => runs.Where(run => run.Value is not null).MinBy(run => run.Value);

        Plan? Pick(SweepRun[] runs) =>
            design.Pick(runs.Select(run => run.Plan).OfType<Plan>().TakeWhile(_ => !cancellation.IsCancellationRequested))?.Plan;
    }

    private static RunOptions ShareOf(RunOptions whole, RunKey key)
    {
        long seed = unchecked(whole.Seed + key.Repeat);
        return whole with
        {
            Seed = key.Round == 1 ? seed : (long)new SeededRandom(seed, key.Round).NextBits(),
            TimeLimitSeconds = whole.TimeLimitSeconds / Rounds,
            Evaluations = whole.Evaluations is { } all ? Math.Max(1, key.Round == 1 ? all - (all / Rounds) : all / Rounds) : null,
        };
    }

    /// <summary>Shows one run's progress as that of the sweep.</summary>
    private ProgressRelay Relay(RunKey key, IProgress<SolveProgress>? listener)
    {
        long counted = 0;
        return new ProgressRelay(progress =>
        {
            long all = Interlocked.Add(ref _evaluations, progress.Evaluations - counted);
            counted = progress.Evaluations;
            string note = $"at point {key.Point + 1} in round {key.Round}; {_runs.Count} of {Rounds * RunsPerRound} runs done";
            listener?.Report(progress with { Evaluations = all, Note = note });
        });
    }
}
