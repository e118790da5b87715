using HpcTransit.Checking;
using HpcTransit.Design;
using HpcTransit.Solving;

namespace HpcTransit.Sweeps;

/// <summary>
/// Hands plans on from tighter limits to looser ones, wherever the looser would else be shown worse. It checks a plan only there,
/// so it needs no cap on its work.
/// </summary>
internal static class LooserLimits
{
    public static void HandOn(ISweepPoints points, PointResult[] results, int threads)
    {
        ILookup<int, int> byLooseness = Enumerable.Range(0, points.Count).ToLookup(points.Looseness);
        foreach (int[] level in byLooseness.OrderBy(same => same.Key).Select(Enumerable.ToArray))
        {
            WorkerTeam.ForEach(level.Length, threads, (index, _) =>
                results[level[index]] = WithTighterPlans(points, results, level[index], WorkerTeam.ThreadsEach(level.Length, threads)));
        }
    }

    private static PointResult WithTighterPlans(ISweepPoints points, PointResult[] results, int point, int threads)
    {
        PointResult own = results[point];
        if (own.IsImpossible || own.Runs.Count == 0)
            return own;

        // A neighbour is at least as good as all points that are tighter still, but for its own inversions.
        int[] rivals = [.. points.NextTighter(point)
            .SelectMany(next => results[next].Inversions.Select(inversion => inversion.Point).Prepend(next))
            .Distinct()
            .OrderBy(rival => results[rival].Shown)];
        DesignRun? design = null;
        List<Inversion> tried = [];
        foreach (int rival in rivals.Where(IsBetter))
        {
            design ??= points.Prepare(point, threads);
            CheckedPlan here = design.Check([design.ToPassOn(results[rival].Plan!.Plan)]).Single();
            PointResult offered = own with { Plan = here };
            tried.Add(new Inversion(rival, offered.Shown));
            own = offered.Shown < (own.Shown ?? double.MaxValue) ? offered : own;
        }

        return own with { Inversions = [.. tried.Where(inversion => IsBetter(inversion.Point))] };

        bool IsBetter(int rival) => results[rival].Shown < (own.Shown ?? double.MaxValue);
    }
}
