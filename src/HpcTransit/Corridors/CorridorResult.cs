using HpcTransit.Checking;
using HpcTransit.Solving;

namespace HpcTransit.Corridors;

/// <summary>Where a corridor came from.</summary>
public enum CorridorKind
{
    /// <summary>The search found it, under the gap and overlap rules.</summary>
    Found,

    /// <summary>It is one of the user's routes.</summary>
    Given,

    /// <summary>It is one of the user's routes with stretches replaced.</summary>
    Improved,
}

/// <summary>A route between a pair of ends, and how it compares with the others of that pair.</summary>
/// <param name="Title">What to call it.</param>
/// <param name="Kind">Where it came from.</param>
/// <param name="Ends">Its pair.</param>
/// <param name="Nodes">Indices into the scenario's streets, or its network where it has none.</param>
/// <param name="Figures">What the checker found.</param>
/// <param name="Standing">Its result in the concordance analysis of its pair.</param>
public sealed record Corridor(
    string Title, CorridorKind Kind, EndPair Ends, IReadOnlyList<int> Nodes, CorridorFigures Figures, Standing Standing);

/// <summary>The corridors chosen within a budget.</summary>
/// <param name="Corridors">At most one for each pair.</param>
/// <param name="Figures">What the checker found, counting shared streets and nodes once.</param>
public sealed record CorridorNetwork(IReadOnlyList<Corridor> Corridors, CorridorFigures Figures);

/// <summary>What <see cref="CorridorSolver"/> found.</summary>
/// <param name="Outcome">Optimal means that no network of these corridors within the budget is better.</param>
/// <param name="Criteria">The criteria in force.</param>
/// <param name="WeightSystems">The weight systems in force.</param>
/// <param name="Corridors">Pair by pair, each pair's best first.</param>
public sealed record CorridorResult(
    SolveOutcome Outcome,
    IReadOnlyList<Criterion> Criteria,
    IReadOnlyList<WeightSystem> WeightSystems,
    IReadOnlyList<Corridor> Corridors)
{
    /// <summary>The best network, where a budget was given and can be met.</summary>
    public CorridorNetwork? Network { get; init; }
}
