using HpcTransit.Checking;
using HpcTransit.Design;
using HpcTransit.Model;
using HpcTransit.Solving;

namespace HpcTransit.Sweeps;

/// <summary>
/// Turns a sweep's runs into one checked plan a point. The points' winners are tried at each other once more, so that no
/// point is shown worse than a plan in the same table would make it.
/// </summary>
internal static class SweepCurve
{
    /// <summary>
    /// The checker's work, in stops × line-stops, that ranking by checks may take. Beyond it, only the nearest points are tried,
    /// and <see cref="LooserLimits"/> still keeps the limits in order.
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
        WorkerTeam.ForEach(points.Count, threads, (point, _) => results[point] = ResultAt(point));
        if (sweep.Unfinished is null)
            LooserLimits.HandOn(points, results, threads);
        return results;

        PointResult ResultAt(int point)
        {
            var result = new PointResult(null, [.. runs[point]]);
            if (result.Runs.Count == 0)
                return result;
            DesignRun? design = TryPrepare(points, point, WorkerTeam.ThreadsEach(points.Count, threads));
            return design is not { Obstacle: null }
                ? result with { IsImpossible = true }
                : result with { Plan = winners[point] is null ? null : BestAt(point, design), Goal = design.Goal };
        }

        CheckedPlan? BestAt(int point, DesignRun design)
        {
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

    private static DesignRun? TryPrepare(ISweepPoints points, int point, int threads)
    {
        try
        {
            return points.Prepare(point, threads);
        }
        catch (InputException)
        {
            return null;
        }
    }

    // Nearly always one check: a plan that kept tighter limits keeps these.
    private static CheckedPlan? FirstThatFits(DesignRun design, SweepRun own, IEnumerable<SweepRun> offered)
    {
        IEnumerable<SweepRun> better = offered.Where(run => run.Value < (own.Value ?? double.MaxValue)).OrderBy(run => run.Value);
        CheckedPlan? last = null;
        foreach (CheckedPlan plan in design.Check(better.Append(own).Select(run => run.Plan!)))
        {
            last = plan;
            if (plan.IsFeasible && !(design.Goal.Rank(plan).Value > own.Value))
                break;
        }

        return last;
    }
}
