using System.Runtime.CompilerServices;
using HpcTransit.Design.Moves;
using HpcTransit.Design.Objectives;
using HpcTransit.Kernels;
using HpcTransit.Solving;

namespace HpcTransit.Design.Annealing;

/// <summary>
/// Makes a chain's moves. Move i draws from (seed, chain, i) and reads only the plan, so moves can be made ahead of
/// their turn, and the chain follows one path at any batch size.
/// </summary>
internal sealed class Proposer(DesignProblem problem, WorkingPlan plan, long seed, int chain)
{
    private const int Attempts = 6;
    private static readonly int MovesOnOneLine = (int)Tune.Get("K1", 48), MovesOnTwoLines = (int)Tune.Get("K2", 8);
    private static readonly double PairChance = Tune.Get("PAIR", 0.4);
    private static readonly int W1 = (int)Tune.Get("REGROW", 15), W2 = W1 + (int)Tune.Get("SLIDE", 10), W3 = W2 + (int)Tune.Get("REDIRECT", 15),
        W4 = W3 + (int)Tune.Get("REROUTE", 40), W5 = W4 + (int)Tune.Get("SPLICE", 15), W6 = W5 + (int)Tune.Get("RESTART", 3), W7 = W6 + (int)Tune.Get("BORROW", 2), W8 = W7 + (int)Tune.Get("BYPASS", 0), W9 = W8 + (int)Tune.Get("TURN", 0);

    private readonly LineDraft _draft = new(problem.City), _otherDraft = new(problem.City);
    private readonly FocusOutline _outline = new(problem.City.StopCount);
    private bool _requiresConnection, _mindsOrder;
    private double _fillChance;
    private LineStop[][] _borrowed = [];
    private int[] _ownLines = [];

    /// <summary>Call whenever the plan is replaced.</summary>
    /// <param name="objective">What the moves are for.</param>
    /// <param name="ownLines">The lines that this chain may change.</param>
    /// <param name="borrowed">Lines of other good plans, to try whole or in part.</param>
    public void Reset(Objective objective, int[] ownLines, LineStop[][] borrowed)
    {
        _mindsOrder = objective.MindsOrder;
        (_requiresConnection, _fillChance, _ownLines, _borrowed, _outline.Focus) = (objective.RequiresConnection, objective.FillChance, ownLines, borrowed, default);
    }

    /// <summary>Call when a move is taken: what was prepared for a later focus no longer holds.</summary>
    public void NoteChange(Focus focus)
    {
        if (_outline.Focus != focus)
            _outline.Focus = default;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Propose(Proposal proposal, long number, Focus previous, long planTicks)
    {
        var random = new SeededRandom(seed, chain, number);
        Focus focus = number < previous.End ? previous : ChooseFocus(number, ref random);
        if (_outline.Focus != focus)
            _outline.Prepare(plan, focus, planTicks);
        (proposal.Number, proposal.Focus, proposal.IsLegal) = (number, focus, false);
        for (int attempt = 0; attempt < Attempts && !proposal.IsLegal; attempt++)
        {
            proposal.Batch.Clear();
            if (!(focus.Second >= 0 && _mindsOrder ? TryInEitherOrder(proposal.Batch, focus, ref random) : TryInPlace(proposal.Batch, focus, ref random)))
                continue;
            proposal.Batch.EndPlan();
            proposal.Outline = _outline.With(proposal.Lines);
            proposal.IsLegal = proposal.Outline.Parts == 1 || !_requiresConnection;
        }

        proposal.Allowance = -Math.Log(1 - random.NextDouble());
    }

    private Focus ChooseFocus(long number, ref SeededRandom random)
    {
        int first = _ownLines[random.Next(_ownLines.Length)];
        if (random.Chance(PairChance))
        {
            _draft.Copy(plan[first], 0, plan[first].Length - 1);
            for (int attempt = 0; attempt < _ownLines.Length; attempt++)
            {
                int second = _ownLines[random.Next(_ownLines.Length)];
                if (second != first && Crossings.TryMeet(_draft, plan[second], ref random, out _, out _))
                    return new Focus(number, number + MovesOnTwoLines, first, second);
            }
        }

        return new Focus(number, number + (_mindsOrder ? MovesOnTwoLines : MovesOnOneLine), first, -1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryInPlace(PlanBatch lines, Focus focus, ref SeededRandom random)
    {
        if (!(focus.Second < 0 ? TryOneLine(focus, ref random) : TryTwoLines(focus, ref random)))
            return false;
        lines.AddLine(_draft.Stops);
        if (focus.Second >= 0)
            lines.AddLine(_otherDraft.Stops);
        return true;
    }

    /// <summary>Two lines trade places as they are, or as one of them changes, or they cross and take either place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryInEitherOrder(PlanBatch lines, Focus focus, ref SeededRandom random)
    {
        int kind = random.Next(8);
        bool crosses = kind > 2, trades = !crosses || random.Next(2) == 0;
        if (crosses ? !TryTwoLines(focus, ref random) : kind > 0 && !TryOneLine(focus, ref random))
            return false;
        ReadOnlySpan<LineStop> first = kind > 0 ? _draft.Stops : plan[focus.First], second = crosses ? _otherDraft.Stops : plan[focus.Second];
        lines.AddLine(trades ? second : first);
        lines.AddLine(trades ? first : second);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryOneLine(Focus focus, ref SeededRandom random)
    {
        ReadOnlySpan<LineStop> line = plan[focus.First];
        int kind = random.Next(W9);
        if (kind >= W7)
            return (kind < W8 ? LinkMoves.TryBypass(_draft, line, ref random) : LinkMoves.TryTurn(_draft, line, ref random)) && IsNew(_draft, ref random);
        if (kind < W1)
            EndMoves.Regrow(_draft, line, ref random);
        else if (kind < W2)
            EndMoves.Slide(_draft, line, ref random);
        else if (kind < W3)
            EndMoves.Redirect(_draft, line, problem.MaxStops + 2, ref random);
        else if (kind < W4)
            Reroute.Apply(_draft, line, ref random);
        else if (kind < W5)
            return Crossings.TrySplice(_draft, line, DrawLine(ref random), ref random) && IsNew(_draft, ref random);
        else if (kind < W6 || _borrowed.Length == 0)
            EndMoves.Restart(_draft, ref random);
        else if (_borrowed[random.Next(_borrowed.Length)] is var other)
            _draft.Copy(other, 0, other.Length - 1);
        return IsNew(_draft, ref random);
    }

    private bool TryTwoLines(Focus focus, ref SeededRandom random) =>
        Crossings.TrySwap(_draft, _otherDraft, plan[focus.First], plan[focus.Second], ref random)
        && IsNew(_draft, ref random) && IsNew(_otherDraft, ref random)
        && PackedLines.Key(_draft.Stops) != PackedLines.Key(_otherDraft.Stops);

    private ReadOnlySpan<LineStop> DrawLine(ref SeededRandom random) =>
        _borrowed.Length > 0 && random.Next(2) == 0 ? _borrowed[random.Next(_borrowed.Length)] : plan[random.Next(plan.Count)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsNew(LineDraft draft, ref SeededRandom random) =>
        LineFitter.TryFit(draft, problem, random.Chance(_fillChance), ref random) && !plan.Holds(PackedLines.Key(draft.Stops));
}
