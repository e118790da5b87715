using HpcTransit.Checking;
using HpcTransit.Design;
using HpcTransit.Model;
using HpcTransit.Solving;

namespace HpcTransit.Sweeps;

/// <summary>A point's answer.</summary>
/// <param name="Plan">Its best plan, feasible or not; null if there is none.</param>
/// <param name="Runs">Its own runs.</param>
internal sealed record PointResult(CheckedPlan? Plan, IReadOnlyList<SweepRun> Runs)
{
    public bool IsFeasible => Plan is { IsFeasible: true };

    /// <summary>Why there is no feasible plan.</summary>
    public string? Reason => IsFeasible ? null
        : Runs.Select(run => run.Outcome.Reason).LastOrDefault(reason => reason is not null) ?? "No run of this point has finished.";
}

/// <summary>
/// Turns a sweep's runs into one checked plan a point. The points' winners are tried at each other once more, so that no
/// point is shown worse than a plan in the same table would make it.
/// </summary>
internal static class SweepCurve
{
    /// <summary>
    /// The checker's work, in stops × line-stops, that ranking by checks may take. Beyond it, only the nearest points are tried.
    /// </summary>
    private const double MostWork = 1e9, LeastWorkOfCheck = 1e4;

    public static PointResult[] Of(Sweep sweep, int threads)
    {
        ISweepPoints points = sweep.Points;
        ILookup<int, SweepRun> runs = sweep.Runs.ToLookup(run => run.Key.Point);
        SweepRun?[] winners = [.. Enumerable.Range(0, points.Count).Select(point => runs[point]
            .Where(run => run.Plan is not null)
            .MinBy(run => (run.Value ?? double.MaxValue, -run.Key.Round)))];
        var results = new PointResult[points.Count];
        WorkerTeam.ForEach(points.Count, threads, (point, _) =>
            results[point] = new PointResult(winners[point] is null ? null : BestAt(point), [.. runs[point]]));
        return results;

        CheckedPlan? BestAt(int point)
        {
            DesignRun design = points.Prepare(point, WorkerTeam.ThreadsEach(points.Count, threads));
            SweepRun own = winners[point]!;
            if (points.ValuesCarryOver)
                return FirstThatFits(design, own, WinnersWithin(points.Count));
            double work = LeastWorkOfCheck + ((double)design.Scenario.Network.StopCount * own.Plan!.Lines.Sum(line => line.Stops.Count));
            int reach = sweep.Unfinished is null ? (int)Math.Max(1, MostWork / work / points.Count / 2) : 0;
            return design.Pick(runs[point].Prepend(own).Concat(WinnersWithin(reach)).Select(run => run.Plan).OfType<Plan>());

            IEnumerable<SweepRun> WinnersWithin(int distance) => Enumerable.Range(0, points.Count)
                .Where(other => Math.Abs(other - point) <= distance && points.TakesUp(point, other))
                .Select(other => winners[other])
                .OfType<SweepRun>();
        }
    }

    // Nearly always one check: a plan that kept tighter limits keeps these.
    private static CheckedPlan? FirstThatFits(DesignRun design, SweepRun own, IEnumerable<SweepRun> offered)
    {
        IEnumerable<SweepRun> better = offered.Where(run => run.Value < (own.Value ?? double.MaxValue)).OrderBy(run => run.Value);
        CheckedPlan? last = null;
        foreach (CheckedPlan plan in design.Obstacle is null ? design.Check(better.Append(own).Select(run => run.Plan!)) : [])
        {
            last = plan;
            if (plan.IsFeasible)
                break;
        }

        return last;
    }
}
