using HpcTransit.Model;
using HpcTransit.Solving;

namespace HpcTransit.Corridors;

/// <summary>Finds and ranks light-rail corridors, and chooses a network of them, after Ayati and Bagheri (2006).</summary>
public static class CorridorSolver
{
    /// <summary>Works on the scenario's streets, or on its network where it has none. Cancelling returns the best so far.</summary>
    /// <exception cref="InputException">An option, an end or a route cannot be used.</exception>
    public static CorridorResult Solve(
        Scenario scenario,
        CorridorOptions options,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        options.Validate();
        return new CorridorStudy(scenario, options, new SearchClock(options.TimeLimitSeconds, progress, cancellation)).Run();
    }
}
