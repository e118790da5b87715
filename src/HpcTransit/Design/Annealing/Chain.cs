using System.Runtime.CompilerServices;
using HpcTransit.Design.Objectives;
using HpcTransit.Design.Problem;

namespace HpcTransit.Design.Annealing;

/// <summary>What holds for all chains through one epoch.</summary>
/// <param name="Objective">What they minimise.</param>
/// <param name="Temperature">The scale of the losses that they accept; at 0 they accept none, and mind the tie-break.</param>
/// <param name="ViolationPrice">What a unit of violation adds to the value.</param>
/// <param name="Moves">How many moves each makes.</param>
internal sealed record Epoch(Objective Objective, double Temperature, double ViolationPrice, long Moves)
{
    /// <summary>A chain stops once its best plan passes this test.</summary>
    public Func<ScoredPlan, bool>? IsGoal { get; init; }

    public double EnergyOf(Fitness fitness) => fitness.Value + (ViolationPrice * (fitness.Violation + fitness.Strain));
}

/// <summary>One annealing search. It shares nothing with the others while an epoch runs.</summary>
internal sealed class Chain : PlanShare
{
    private readonly Proposer _proposer;
    private Fitness _fitness;
    private Focus _focus;
    private long _first, _end;

    public Chain(DesignProblem problem, long seed, int index) : base(problem.LineCount)
    {
        (Index, Seed) = (index, seed);
        _proposer = new Proposer(problem, this);
    }

    public int Index { get; }

    public long Seed { get; }

    public Epoch Epoch { get; private set; } = null!;

    public PlanTotals Totals { get; private set; }

    /// <summary>The number of the next move to decide.</summary>
    public long Next { get; private set; }

    public long MovesLeft => _end - Next;

    public long MovesMade => Next - _first;

    /// <summary>The moves of this epoch that were taken although they were worse.</summary>
    public long LossesTaken { get; private set; }

    /// <summary>The moves of this epoch after which the plan was feasible.</summary>
    public long FeasibleMoves { get; private set; }

    public ScoredPlan Best { get; private set; } = null!;

    /// <summary>Collects the trade-off among the plans scored, where one is wanted.</summary>
    public IPlanCollector? Collector { get; set; }

    public ScoredPlan Current() => new(Plan.Snapshot(), Totals, _fitness);

    public void Begin(Epoch epoch, long firstMove, ScoredPlan start, ScoredPlan best, int[] ownLines, SearchPlan lender)
    {
        Load(start.Plan, ownLines, lender);
        _proposer.Reset(epoch.Objective);
        (Epoch, Totals, _fitness, _focus, Best) = (epoch, start.Totals, start.Fitness, default, best);
        (_first, Next, _end) = (firstMove, firstMove, firstMove + epoch.Moves);
        (LossesTaken, FeasibleMoves) = (0, 0);
    }

    /// <summary>Makes the next move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Propose(Proposal proposal) => _proposer.Propose(proposal, Next, _focus);

    /// <summary>False if the move is turned down whatever a kernel would say.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsWorthScoring(Proposal proposal) =>
        proposal.IsLegal && Loss(Epoch.Objective.Bound(proposal.Totals)) <= Allowed(proposal);

    /// <summary>Decides the next move by its fitness, null if it was not worth scoring, and says whether the plan changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Decide(Proposal proposal, Fitness? scored)
    {
        (Next, _focus) = (Next + 1, proposal.Focus);
        FeasibleMoves += _fitness.IsFeasible ? 1 : 0;
        if (scored is not { } fitness)
            return false;
        if (Collector is not null && !Epoch.Objective.IsEstimate)
            Collector.Offer(Plan, proposal, fitness);
        double loss = Loss(fitness);
        bool losesTie = Epoch.Temperature == 0 && loss == 0 && fitness.TieBreak > _fitness.TieBreak;
        if (loss > Allowed(proposal) || losesTie)
            return false;

        Plan.Set(_focus.First, proposal.Lines[0]);
        if (_focus.IsPair)
            Plan.Set(_focus.Second, proposal.Lines[1]);
        (Totals, _fitness) = (proposal.Totals, fitness);
        LossesTaken += loss > 0 ? 1 : 0;
        if (fitness.IsBetterThan(Best.Fitness))
        {
            Best = Current();
            _end = Epoch.IsGoal?.Invoke(Best) == true ? Next : _end;
        }

        return true;
    }

    /// <summary>How much worse a fitness is than the plan's, with violation at its price.</summary>
    public double Loss(Fitness fitness) => Epoch.EnergyOf(fitness) - Epoch.EnergyOf(_fitness);

    /// <summary>The greatest loss at which a move is taken.</summary>
    public double Allowed(Proposal proposal) => Epoch.Temperature * proposal.Allowance;
}

/// <summary>Sees each move that a chain scores, whether it is taken or not.</summary>
internal interface IPlanCollector
{
    void Offer(WorkingPlan plan, Proposal proposal, Fitness fitness);
}
