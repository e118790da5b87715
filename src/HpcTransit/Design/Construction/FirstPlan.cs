using HpcTransit.Kernels;
using HpcTransit.Model;

namespace HpcTransit.Design.Construction;

/// <summary>The plan that a search starts from: the user's lines, repaired, and as many more as it takes.</summary>
internal static class FirstPlan
{
    /// <summary>It has fewer lines than the problem only if no more legal ones were found.</summary>
    /// <param name="problem">The city and the rules.</param>
    /// <param name="start">The user's plan, if any.</param>
    /// <param name="options">The seed and the objective.</param>
    /// <param name="isLate">Whether time is up or the user has interrupted, so that there is no second try.</param>
    public static LineStop[][] Build(DesignProblem problem, Plan? start, DesignOptions options, Func<bool> isLate)
    {
        bool fill = options.Objective is DesignObjective.Passenger or DesignObjective.Cost;
        bool mustConnect = options.Objective != DesignObjective.Cost;

        // Lines along busy trips are the better start, but on a large city a search is slow to pick up the stops they miss.
        PlanBuilder? first = null;
        foreach (int caution in (ReadOnlySpan<int>)[4, 8, 16])
        {
            PlanBuilder builder = Repaired(problem, start, options.Run.Seed);
            first ??= builder;
            if (!builder.TryComplete(fill, caution) || builder.IsConnected || !mustConnect)
                return builder.Lines;
            if (isLate())
                break;
        }

        // The construction by which default limits were shown to be enough.
        PlanBuilder proven = Repaired(problem, start, PlanBuilder.TrialSeed);
        return proven.TryConnect() && proven.Count <= problem.LineCount && proven.TryComplete(fill) ? proven.Lines : first!.Lines;
    }

    private static PlanBuilder Repaired(DesignProblem problem, Plan? start, long seed)
    {
        var builder = new PlanBuilder(problem, seed);
        IEnumerable<Line> free = start?.Lines.Where(line => !problem.Rules.KeptLines.Any(line.SameRouteAs)) ?? [];
        foreach (Line line in free.TakeWhile(_ => builder.Count < problem.LineCount))
            builder.TryAddRepaired(line);
        return builder;
    }
}
