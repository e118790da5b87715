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

    // A longer run spreads the cost of its base over more moves, but has fewer new things to try.
    private const int MovesOnOneLine = 48, MovesOnTwoLines = 8;
    private const double PairChance = 0.4;

    private readonly LineDraft _draft = new(problem.City), _otherDraft = new(problem.City);
    private readonly FocusOutline _outline = new(problem.City.StopCount);
    private bool _requiresConnection, _mindsOrder;
    private double _fillChance;
    private LineStop[][] _borrowed = [];
    private int[] _ownLines = [];

    /// <summary>Call whenever the plan is replaced.</summary>
    /// <param name="objective">What the moves are for.</param>
    /// <param name="ownLines">The lines that this chain may change.</param>
    /// <param name="borrowed">The lines of another good plan, to try whole or in part.</param>
    public void Reset(Objective objective, int[] ownLines, LineStop[][] borrowed)
    {
        (_requiresConnection, _mindsOrder, _fillChance) = (objective.RequiresConnection, objective.MindsOrder, objective.FillChance);
        (_ownLines, _borrowed, _outline.Focus) = (ownLines, borrowed, default);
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
            bool isDrafted = focus.Second >= 0 && _mindsOrder
                ? TryInEitherOrder(proposal.Batch, focus, ref random)
                : TryInPlace(proposal.Batch, focus, ref random);
            if (!isDrafted)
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
        ReadOnlySpan<LineStop> first = kind > 0 ? _draft.Stops : plan[focus.First];
        ReadOnlySpan<LineStop> second = crosses ? _otherDraft.Stops : plan[focus.Second];
        lines.AddLine(trades ? second : first);
        lines.AddLine(trades ? first : second);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryOneLine(Focus focus, ref SeededRandom random)
    {
        ReadOnlySpan<LineStop> line = plan[focus.First];
        bool isDrafted = true;

        // The shares are in percent. The search is not sensitive to them.
        switch (random.Next(100))
        {
            case < 9:
                EndMoves.Regrow(_draft, line, ref random);
                break;
            case < 15:
                EndMoves.Slide(_draft, line, ref random);
                break;
            case < 36:
                EndMoves.Redirect(_draft, line, problem.MaxStops + 2, ref random);
                break;
            case < 38:
                EndMoves.Restart(_draft, ref random);
                break;
            case < 60:
                Reroute.Apply(_draft, line, ref random);
                break;
            case < 87:
                isDrafted = Bypass.TryApply(_draft, line, ref random);
                break;
            case < 96:
                isDrafted = Crossings.TrySplice(_draft, line, DrawLine(ref random), ref random);
                break;
            default:
                LineStop[] borrowed = _borrowed[random.Next(_borrowed.Length)];
                _draft.Copy(borrowed, 0, borrowed.Length - 1);
                break;
        }

        return isDrafted && IsNew(_draft, ref random);
    }

    private bool TryTwoLines(Focus focus, ref SeededRandom random) =>
        Crossings.TrySwap(_draft, _otherDraft, plan[focus.First], plan[focus.Second], ref random)
        && IsNew(_draft, ref random) && IsNew(_otherDraft, ref random)
        && PackedLines.Key(_draft.Stops) != PackedLines.Key(_otherDraft.Stops);

    private ReadOnlySpan<LineStop> DrawLine(ref SeededRandom random) =>
        random.Next(2) == 0 ? _borrowed[random.Next(_borrowed.Length)] : plan[random.Next(plan.Count)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsNew(LineDraft draft, ref SeededRandom random) =>
        LineFitter.TryFit(draft, problem, random.Chance(_fillChance), ref random) && !plan.Holds(PackedLines.Key(draft.Stops));
}
