using HpcTransit.Design.Objectives;

namespace HpcTransit.Design.Annealing;

/// <summary>One cooling of a search.</summary>
/// <param name="Objective">What it minimises.</param>
/// <param name="Until">The share of the whole budget that is spent when it ends.</param>
internal sealed record Stage(Objective Objective, double Until)
{
    /// <summary>A quicker estimate for the chains to minimise. Each epoch's best plan by it is then scored by the objective.</summary>
    public Objective? Estimate { get; init; }

    /// <summary>
    /// In place of one estimate, a new one after each selection, by the next move's number and the share of the stage that has passed.
    /// It may learn as the chains run, so checkpoints are taken only then.
    /// </summary>
    public Func<long, double, Objective>? NextEstimate { get; init; }

    /// <summary>Makes a thermostat for the start plan, in place of the one that steers by acceptance rate and feasible share.</summary>
    public Func<ScoredPlan, IThermostat>? Steering { get; init; }

    /// <summary>The moves of the first epoch, and the fewest of any.</summary>
    public int LeastEpochMoves { get; init; } = 64;

    public AcceptanceRate Acceptance { get; init; } = new(0.035, 0.001);

    /// <summary>
    /// The moves past which one plan gains little from slower cooling. A budget of several times as many cools a
    /// population, from which the search can choose and borrow lines.
    /// </summary>
    public double EnoughMoves { get; init; } = double.PositiveInfinity;

    /// <summary>The least share of their moves that chains should spend within the objective's limits.</summary>
    public double FeasibleShare { get; init; } = 0.2;

    /// <summary>Ends the stage as soon as a plan passes this test.</summary>
    public Func<ScoredPlan, bool>? IsGoal { get; init; }
}
