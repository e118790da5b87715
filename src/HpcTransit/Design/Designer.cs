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
        Scenario scenario, DesignOptions? options =
            null, IProgress<SolveProgress>? progress = null, CancellationToken cancellation = default) =>
        Prepare(scenario, options ?? new DesignOptions()).Solve(progress, cancellation);

    /// <summary>Checks the options and settles their defaults, so that they can be shown before the search.</summary>
    internal static DesignRun Prepare(Scenario scenario, DesignOptions options)
    {
        var clock = System.Diagnostics.Stopwatch.StartNew();
        options = WithCostRules(options);
        options.Rules.Validate();
        options.Rules.Cost?.ValidateStops(scenario.Network);
        Require.Between(options.MaxLineCount, 1, PlanRules.MostLines, "--count");
        Require.That(
            options.MaxLineCount is null || options.Rules.LineCount <= options.MaxLineCount,
            $"--count must go from fewer lines to more, not {options.Rules.LineCount}..{options.MaxLineCount}.");
        options.Run.Validate();
        Require.That(
            scenario.Demand.TotalMilliTrips > 0, "The scenario has no trips between different stops, so there is nothing to design for.");
        ValidateLines(scenario.Network, options);
        var city = new DesignCity(new PackedScenario(scenario, options.Rules.PenaltySeconds));
        bool mustConnect = options.Rules.Cost is null;
        if (Obstacles.InNetwork(city, options.Rules, mustConnect) is { } obstacle)
            return new DesignRun(city, options, obstacle, clock.Elapsed.TotalSeconds);
        options = DesignDefaults.Fill(city, options);
        string? inLimits = options.MaxLineCount is null ? Obstacles.InLimits(new DesignProblem(city, options.Rules), mustConnect) : null;
        return new DesignRun(city, options, inLimits, clock.Elapsed.TotalSeconds);
    }

    private static DesignOptions WithCostRules(DesignOptions options)
    {
        if (options.Objective == DesignObjective.Cost)
            return options with { Rules = options.Rules with { Cost = options.Rules.Cost ?? new CostOptions() } };
        Require.That(options.Rules.Cost is null, "Unit costs and transfer capacities need the cost objective.");
        return options;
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
