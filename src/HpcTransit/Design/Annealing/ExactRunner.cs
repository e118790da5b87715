using System.Diagnostics;
using System.Runtime.CompilerServices;
using HpcTransit.Design.Objectives;
using HpcTransit.Kernels;

namespace HpcTransit.Design.Annealing;

/// <summary>Makes and decides the moves of one thread's chains. A scorer that has moves of its own is one.</summary>
internal interface IChainRunner
{
    void Run(Chain[] chains, StopFlag stop);
}

/// <summary>Runs one worker's chains on exact moves, one move at a time.</summary>
internal sealed class ExactRunner(int worker) : IChainRunner
{
    private readonly PlanBatch _plans = new();
    private readonly Proposal _proposal = new();

    /// <summary>A batch for this thread to use between runs.</summary>
    public PlanBatch Scratch => _plans;

    public void Run(Chain[] chains, StopFlag stop)
    {
        IPlanScorer? scorer = chains[0].Epoch.Objective.ScorerFor(worker);
        Array.ForEach(chains, chain => Run(chain, scorer, stop));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Run(Chain chain, IPlanScorer? scorer, StopFlag stop)
    {
        Proposal proposal = _proposal;
        IVariantScorer? variants = scorer?.Variants;
        Focus based = default;
        while (chain.MovesLeft > 0 && !stop.IsRaised)
        {
            chain.Propose(proposal);
            if (!chain.IsWorthScoring(proposal))
            {
                chain.Decide(proposal, null);
                continue;
            }

            if (variants is not null && based != proposal.Focus)
            {
                _plans.Clear();
                chain.Plan.AddRest(_plans, based = proposal.Focus);
                _plans.EndPlan();
                variants.SetBase(_plans[0]);
            }

            if (variants is not null && variants.TryScoreWith(proposal.Lines, proposal.Totals, out Fitness fitness))
                Debug.Assert(fitness == ScoreInFull(chain, proposal, scorer!), "The incremental score differs from the full one.");
            else
                fitness = scorer is null ? chain.Epoch.Objective.Bound(proposal.Totals) : ScoreInFull(chain, proposal, scorer);
            chain.Decide(proposal, fitness);
        }
    }

    private Fitness ScoreInFull(Chain chain, Proposal proposal, IPlanScorer scorer)
    {
        _plans.Clear();
        chain.Plan.AddChanged(_plans, proposal);
        Fitness fitness = default;
        scorer.Score(_plans, [proposal.Totals], new Span<Fitness>(ref fitness));
        return fitness;
    }
}
