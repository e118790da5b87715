using HpcTransit.Design.Objectives;

namespace HpcTransit.Design.Annealing;

/// <summary>What the chains did in an epoch.</summary>
internal sealed class EpochTally(ScoredPlan[] plans, ScoredPlan best)
{
    /// <summary>The population: a plan for each chain, once or several times over.</summary>
    public ScoredPlan[] Plans { get; } = [.. plans];

    public ScoredPlan Best { get; private set; } = best;

    public long Moves { get; private set; }

    public long LossesTaken { get; private set; }

    public long FeasibleMoves { get; private set; }

    public void Add(Chain chain)
    {
        Moves += chain.MovesMade;
        LossesTaken += chain.LossesTaken;
        FeasibleMoves += chain.FeasibleMoves;
        Consider(chain.Best);
    }

    public void Consider(ScoredPlan plan) => Best = plan.Fitness.IsBetterThan(Best.Fitness) ? plan : Best;
}
