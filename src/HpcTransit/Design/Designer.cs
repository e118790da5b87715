using HpcTransit.Checking;
using HpcTransit.Design.Construction;
using HpcTransit.Model;
using HpcTransit.Packing;
using HpcTransit.Solving;

namespace HpcTransit.Design;

/// <summary>Designs a bus network.</summary>
public static class Designer
{
    /// <summary>Searches until a limit is reached or the token is cancelled, and returns the best found either way.</summary>
    /// <exception cref="InputException">An option is out of range, or the scenario has no trips.</exception>
    public static DesignResult Solve(
        Scenario scenario, DesignOptions? options = null, IProgress<SolveProgress>? progress = null, CancellationToken cancellation = default) =>
        Prepare(scenario, options ?? new DesignOptions()).Solve(progress, cancellation);

    /// <summary>Checks the options and settles their defaults, so that they can be shown before the search.</summary>
    internal static DesignRun Prepare(Scenario scenario, DesignOptions options)
    {
        var clock = System.Diagnostics.Stopwatch.StartNew();
        options.Rules.Validate();
        options.Run.Validate();
        Require.That(scenario.Demand.TotalMilliTrips > 0, "The scenario has no trips between different stops, so there is nothing to design for.");
        ValidateLines(scenario.Network, options);
        var city = new DesignCity(new PackedScenario(scenario, options.Rules.PenaltySeconds));
        if (Obstacles.InNetwork(city, options.Rules.KeptLines, mustConnect: true) is { } obstacle)
            return new DesignRun(city, options, obstacle, clock.Elapsed.TotalSeconds);
        options = DesignDefaults.Fill(city, options);
        return new DesignRun(city, options, Obstacles.InLimits(new DesignProblem(city, options.Rules), mustConnect: true), clock.Elapsed.TotalSeconds);
    }

    private static void ValidateLines(Network network, DesignOptions options)
    {
        IReadOnlyList<Line> kept = options.Rules.KeptLines;
        PlanChecker.RequireKnownStops(network, kept.Concat(options.Start?.Lines ?? []));
        for (int index = 0; index < kept.Count; index++)
        {
            if (RuleCheck.PathFaults(network, kept[index]).FirstOrDefault() is { } fault)
                throw new InputException($"Kept line {index + 1} {fault}.");
            Require.That(!kept.Take(index).Any(kept[index].SameRouteAs), $"Kept line {index + 1} is the same as an earlier one.");
        }
    }
}
