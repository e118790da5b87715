using System.Runtime.CompilerServices;
using HpcTransit.Design.Annealing;
using HpcTransit.Design.Objectives;
using HpcTransit.Kernels;
using HpcTransit.Kernels.Simd.Sketch;
using HpcTransit.Solving;

namespace HpcTransit.Design.Guiding;

/// <summary>
/// Runs chains on one sketch. The guide turns most moves down by their direct rides alone; the sketch decides the rest. A focus
/// that starts at move i draws from (seed, chain, i), and a sketch depends only on its plan, so any driver runs a chain alike.
/// </summary>
internal sealed class GuidedDriver(DesignProblem problem, SketchObjective objective, IJourneySketch sketch) : IPlanScorer
{
    // A longer line has more changes to try, and costs more to take out of the plan.
    private const int MovesPerStop = 4, MovesOnTwoLines = 8, PartnersTried = 8;
    private const double PairChance = 0.4;

    /// <summary>The temperatures by which direct rides may lose too much, in case transfers make up for it.</summary>
    private const double Margin = 1;

    /// <summary>What a draft may hope for from a further stop, against the mean for the stops of the lines that it would replace.</summary>
    private const double Hope = 1.3;

    private readonly GuidedMoves _moves = new(problem, sketch);
    private readonly FocusOutline _outline = new(problem.City.StopCount);
    private readonly Proposal _proposal = new();
    private readonly PlanBatch _plan = new();
    private readonly Lock _inUse = new();

    public int PreferredBatchSize => 1;

    public void Score(PlanBatch plans, ReadOnlySpan<PlanOutline> outlines, Span<Fitness> fitness)
    {
        using Lock.Scope scope = _inUse.EnterScope();
        for (int plan = 0; plan < plans.Count; plan++)
            fitness[plan] = objective.Of(sketch.Load(plans[plan]), outlines[plan]);
    }

    public void Run(Chain chain, long seed, StopFlag stop)
    {
        using Lock.Scope scope = _inUse.EnterScope();
        _plan.Clear();
        chain.Plan.AddWhole(_plan);
        sketch.Load(_plan[0]);
        while (chain.MovesLeft > 0 && !stop.IsRaised)
            RunFocus(chain, seed, stop);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunFocus(Chain chain, long seed, StopFlag stop)
    {
        var random = new SeededRandom(seed, chain.Index, chain.Next);
        Focus focus = _proposal.Focus = ChooseFocus(chain, ref random);
        sketch.Focus(focus.First, focus.Second);
        _outline.Focus = default;
        double temperature = chain.Epoch.Temperature / objective.MinutesPerWeightedUnit;
        int stopsInFocus = problem.MaxStops * (focus.Second < 0 ? 1 : 2);
        long gain = _moves.GainOf(chain.Plan, focus);
        while (chain.Next < focus.End && chain.MovesLeft > 0 && !stop.IsRaised)
        {
            _proposal.Allowance = -Math.Log(1 - random.NextDouble());
            var hurdle = new Hurdle(
                gain - (long)Math.Min(gain, temperature * (Margin + _proposal.Allowance)), (long)(Hope * gain / stopsInFocus));
            bool isWorthScoring = _moves.TryDraft(chain, focus, hurdle, ref random, out long newGain)
                && newGain >= hurdle.LeastGain && TryComplete(chain, focus);
            if (!chain.Decide(_proposal, isWorthScoring ? objective.Of(sketch.Try(_proposal.Lines), _proposal.Outline) : null))
                continue;
            sketch.Keep();
            gain = newGain;
        }
    }

    private Focus ChooseFocus(Chain chain, ref SeededRandom random)
    {
        int first = chain.OwnLines[random.Next(chain.OwnLines.Length)];
        if (random.Chance(PairChance))
        {
            ReadOnlySpan<LineStop> line = chain.Plan[first];
            sketch.Focus(-1, -1);
            for (int attempt = 0; attempt < PartnersTried; attempt++)
            {
                int second = sketch.LineThrough(line[random.Next(line.Length)].Stop, random.NextDouble());
                if (second != first && chain.OwnLines.Contains(second))
                    return new Focus(chain.Next, chain.Next + MovesOnTwoLines, first, second);
            }
        }

        return new Focus(chain.Next, chain.Next + (MovesPerStop * problem.MaxStops), first, -1);
    }

    /// <summary>Fills in the proposal. False if a line is not new, or the plan would fall apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryComplete(Chain chain, Focus focus)
    {
        ulong key = PackedLines.Key(_moves.First);
        if (chain.Plan.Holds(key))
            return false;
        if (focus.Second >= 0 && PackedLines.Key(_moves.Second) is var otherKey && (otherKey == key || chain.Plan.Holds(otherKey)))
            return false;
        _proposal.Batch.Clear();
        _proposal.Batch.AddLine(_moves.First);
        if (focus.Second >= 0)
            _proposal.Batch.AddLine(_moves.Second);
        _proposal.Batch.EndPlan();
        if (_outline.Focus != focus)
            _outline.Prepare(chain.Plan, focus, chain.Outline.RoundTripTicks);
        _proposal.Outline = _outline.With(_proposal.Lines);
        return _proposal.Outline.Parts == 1;
    }
}
