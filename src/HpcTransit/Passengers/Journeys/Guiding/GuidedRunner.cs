using System.Runtime.CompilerServices;
using HpcTransit.Design.Annealing;
using HpcTransit.Design.Objectives;
using HpcTransit.Design.Problem;
using HpcTransit.Kernels;
using HpcTransit.Kernels.Simd.Sketch;
using HpcTransit.Solving;

namespace HpcTransit.Passengers.Journeys.Guiding;

/// <summary>
/// Runs chains on one sketch. The guide turns most moves down by their direct rides alone; the sketch decides the rest. A focus
/// that starts at move i draws from (seed, chain, i), and a sketch depends only on its plan, so any runner runs a chain alike.
/// </summary>
internal sealed class GuidedRunner(DesignProblem problem, SketchObjective objective, IJourneySketch sketch) : IPlanScorer, IChainRunner
{
    // A longer line has more changes to try, and costs more to take out of the plan.
    private const int MovesPerStop = 4, MovesOnTwoLines = 8, PartnersTried = 8;
    private const double PairChance = 0.4;

    /// <summary>The temperatures by which direct rides may lose too much, in case transfers make up for it.</summary>
    private const double Margin = 1;

    /// <summary>The most gain expected of a further stop, against the mean for the stops of the lines that a draft would replace.</summary>
    private const double MostGainOverMean = 1.3;

    private readonly GuidedMoves _moves = new(problem, sketch);
    private readonly FocusTotals _totals = new(problem.City.StopCount);
    private readonly Proposal _proposal = new();
    private readonly PlanBatch _plan = new();
    private readonly Lock _inUse = new();

    public void Score(PlanBatch plans, ReadOnlySpan<PlanTotals> totals, Span<Fitness> fitness)
    {
        using Lock.Scope scope = _inUse.EnterScope();
        for (int plan = 0; plan < plans.Count; plan++)
            fitness[plan] = objective.Of(sketch.Load(plans[plan]), totals[plan]);
    }

    public void Run(Chain[] chains, StopFlag stop)
    {
        foreach (Chain chain in chains)
        {
            using Lock.Scope scope = _inUse.EnterScope();
            _plan.Clear();
            chain.Plan.AddWhole(_plan);
            sketch.Load(_plan[0]);
            while (chain.MovesLeft > 0 && !stop.IsRaised)
                RunFocus(chain, stop);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunFocus(Chain chain, StopFlag stop)
    {
        var random = new SeededRandom(chain.Seed, chain.Index, chain.Next);
        Focus focus = _proposal.Focus = ChooseFocus(chain, ref random);
        sketch.Focus(focus.First, focus.Second);
        _totals.Focus = default;
        double temperature = chain.Epoch.Temperature / objective.MinutesPerWeightedUnit;
        int stopsInFocus = problem.MaxStops * (focus.IsPair ? 2 : 1);
        long gain = _moves.GainOf(chain.Plan, focus);
        while (chain.Next < focus.End && chain.MovesLeft > 0 && !stop.IsRaised)
        {
            _proposal.DrawAllowance(ref random);
            long allowedLoss = (long)Math.Min(gain, temperature * (Margin + _proposal.Allowance));
            var threshold = new GainThreshold(gain - allowedLoss, (long)(MostGainOverMean * gain / stopsInFocus));
            bool isWorthScoring = _moves.TryDraft(chain, focus, threshold, ref random, out long newGain)
                && newGain >= threshold.LeastGain && TryComplete(chain, focus);
            if (!chain.Decide(_proposal, isWorthScoring ? objective.Of(sketch.Try(_proposal.Lines), _proposal.Totals) : null))
                continue;
            sketch.Keep();
            gain = newGain;
        }
    }

    private Focus ChooseFocus(Chain chain, ref SeededRandom random)
    {
        int first = chain.DrawOwnLine(ref random);
        if (random.Chance(PairChance))
        {
            ReadOnlySpan<LineStop> line = chain.Plan[first];
            sketch.Focus(Focus.NoLine, Focus.NoLine);
            for (int attempt = 0; attempt < PartnersTried; attempt++)
            {
                int second = sketch.LineThrough(line[random.Next(line.Length)].Stop, random.NextDouble());
                if (second != first && chain.OwnLines.Contains(second))
                    return new Focus(chain.Next, chain.Next + MovesOnTwoLines, first, second);
            }
        }

        return new Focus(chain.Next, chain.Next + (MovesPerStop * problem.MaxStops), first);
    }

    /// <summary>Fills in the proposal. False if a line is not new, or the plan would fall apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryComplete(Chain chain, Focus focus)
    {
        if (!chain.Plan.AreNew(_moves.First, focus.IsPair ? _moves.Second : []))
            return false;
        if (_totals.Focus != focus)
            _totals.Prepare(chain.Plan, focus, chain.Totals.RoundTripTicks);
        _proposal.SetLines(_moves.First, _moves.Second, _totals);
        return _proposal.Totals.IsConnected;
    }
}
