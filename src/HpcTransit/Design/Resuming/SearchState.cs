using HpcTransit.Design.Objectives;
using HpcTransit.Design.Problem;

namespace HpcTransit.Design.Resuming;

/// <summary>Plans, and where the search stood when it had them.</summary>
/// <param name="Plans">The answer of a search or of a stage; or, within a stage, the best plan and then each chain's.</param>
/// <param name="Budget">What was spent.</param>
/// <param name="NextMove">The number of the annealer's next move.</param>
internal sealed record Milestone(IReadOnlyList<SearchPlan> Plans, BudgetMark Budget, long NextMove = 0);

/// <summary>What a cooling carries from one epoch to the next, besides its plans.</summary>
internal sealed record Cooling(int Epoch, long Moves, double From, double Temperature, double ViolationPrice);

/// <summary>The state of a search that encodes it itself.</summary>
/// <param name="Budget">What was spent.</param>
/// <param name="State">Gives the search's bytes, which are made only to be saved.</param>
internal sealed record Snapshot(BudgetMark Budget, Func<byte[]> State);

/// <summary>All that a design needs to go on. It is a fixed sequence of searches, and a search one of stages.</summary>
/// <param name="Searches">The finished searches: one for each number of lines tried.</param>
/// <param name="Stages">The finished stages of the search under way.</param>
/// <param name="Figures">What that search has worked out between its stages.</param>
/// <param name="Latest">The stage under way; null if there is none.</param>
internal sealed record SearchState(
    IReadOnlyList<Milestone> Searches, IReadOnlyList<Milestone> Stages, IReadOnlyList<double> Figures, Milestone? Latest)
{
    public static SearchState Empty { get; } = new([], [], [], null);

    /// <summary>Null for the genetic algorithm, which keeps only its best plan.</summary>
    public Cooling? Cooling { get; init; }

    /// <summary>The Pareto fronts that are being collected.</summary>
    public IReadOnlyList<ParetoFront.Point[]> Fronts { get; init; } = [];

    /// <summary>Stands for all the rest, where the search is not one of two-way lines.</summary>
    public Snapshot? Snapshot { get; init; }
}
