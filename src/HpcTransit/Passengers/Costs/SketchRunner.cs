using System.Runtime.CompilerServices;
using HpcTransit.Design.Annealing;
using HpcTransit.Design.Moves;
using HpcTransit.Design.Objectives;
using HpcTransit.Design.Problem;
using HpcTransit.Kernels;
using HpcTransit.Kernels.Simd.CostSketch;
using HpcTransit.Solving;

namespace HpcTransit.Passengers.Costs;

/// <summary>
/// Runs chains on one cost sketch. Where stops are full, a move is first judged with a price on the transfers that it adds there,
/// and the stops are rationed anew only if it may then be taken. A focus that starts at move i draws from (seed, chain, i).
/// </summary>
internal sealed class SketchRunner(DesignProblem problem, SketchedCost objective, ICostSketch sketch) : IPlanScorer, IChainRunner
{
    private const int MovesOnOneLine = 36, MovesOnTwoLines = 3, Attempts = 4;
    private const double PairChance = 0.5;

    /// <summary>The temperatures by which the first judgement may be too poor, in case rationing makes up for it.</summary>
    private const double Margin = 2;

    private readonly CostMoves _moves = new(problem);
    private readonly FocusTotals _totals = new(problem.City.StopCount);
    private readonly LineDraft _line = new(problem.City);
    private readonly Proposal _proposal = new();
    private readonly PlanBatch _plan = new();
    private readonly HashSet<ulong> _triedInFocus = [];

    public void Score(PlanBatch plans, ReadOnlySpan<PlanTotals> totals, Span<Fitness> fitness)
    {
        for (int plan = 0; plan < plans.Count; plan++)
            fitness[plan] = objective.Of(sketch.Load(plans[plan], objective.Pairs), totals[plan]);
    }

    public void Run(Chain[] chains, StopFlag stop)
    {
        foreach (Chain chain in chains.TakeWhile(_ => !stop.IsRaised))
        {
            _plan.Clear();
            chain.Plan.AddWhole(_plan);
            sketch.Load(_plan[0], objective.Pairs);
            LossMemory memory = objective.MemoryOf(chain);
            while (chain.MovesLeft > 0 && !stop.IsRaised)
                RunFocus(chain, memory, stop);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunFocus(Chain chain, LossMemory memory, StopFlag stop)
    {
        var random = new SeededRandom(chain.Seed, chain.Index, chain.Next);
        Focus focus = _proposal.Focus = ChooseFocus(chain, ref random);
        _totals.Focus = default;
        _triedInFocus.Clear();
        while (chain.Next < focus.End && chain.MovesLeft > 0 && !stop.IsRaised)
        {
            (bool isProposed, ulong change) = (false, 0);
            for (int attempt = 0; attempt < Attempts && !isProposed; attempt++)
                isProposed = TryPropose(chain, memory, isFirst: attempt == 0 && chain.Next == focus.Start, ref random, out change);
            if (!isProposed)
            {
                chain.Decide(_proposal, null);
                continue;
            }

            Fitness? fitness = Judge(chain, out double loss);
            memory.Note(change, loss);
            if (chain.Decide(_proposal, fitness))
                sketch.Keep();
            else
                sketch.Undo();
        }
    }

    private Focus ChooseFocus(Chain chain, ref SeededRandom random)
    {
        int first = chain.DrawOwnLine(ref random);
        int second = random.Chance(PairChance) ? chain.DrawPartner(first, _line, ref random) : Focus.NoLine;
        return new Focus(chain.Next, chain.Next + (second == Focus.NoLine ? MovesOnOneLine : MovesOnTwoLines), first, second);
    }

    /// <summary>Fills in the proposal. False if no change was found, or one that is not worth trying again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryPropose(Chain chain, LossMemory memory, bool isFirst, ref SeededRandom random, out ulong change)
    {
        (Focus focus, change) = (_proposal.Focus, 0);
        if (!_moves.TryDraft(chain, focus, isFirst, ref random))
            return false;
        change = _moves.ChangeOf(chain.Plan, focus);
        if (!random.Chance(memory.ChanceOfTrying(change, chain.Epoch.Temperature)) || !_triedInFocus.Add(change))
            return false;
        if (_totals.Focus != focus)
            _totals.Prepare(chain.Plan, focus, chain.Totals.RoundTripTicks);
        _proposal.SetLines(_moves.First, _moves.Second, _totals);
        _proposal.DrawAllowance(ref random);
        return true;
    }

    /// <summary>Null if the first guess of the loss already turns the move down.</summary>
    private Fitness? Judge(Chain chain, out double loss)
    {
        Fitness fitness = objective.Of(sketch.Try(_proposal.Focus.First, _proposal.Focus.Second, _proposal.Lines), _proposal.Totals);
        if (!sketch.IsSettled)
        {
            loss = chain.Loss(fitness) + (chain.Epoch.ViolationPrice * objective.StrainOfCrowding(sketch.Crowding));
            if (loss > chain.Allowed(_proposal) + (Margin * chain.Epoch.Temperature))
                return null;
            fitness = objective.Of(sketch.Settle(), _proposal.Totals);
        }

        loss = chain.Loss(fitness);
        return fitness;
    }
}
