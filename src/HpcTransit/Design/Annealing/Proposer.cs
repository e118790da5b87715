using System.Runtime.CompilerServices;
using HpcTransit.Design.Moves;
using HpcTransit.Design.Objectives;
using HpcTransit.Design.Problem;
using HpcTransit.Kernels;
using HpcTransit.Solving;

namespace HpcTransit.Design.Annealing;

/// <summary>Makes a chain's moves. Move i draws from (seed, chain, i) and reads only the plan.</summary>
internal sealed class Proposer(DesignProblem problem, Chain chain)
{
    private const int Attempts = 6;

    // A longer run spreads the cost of its base over more moves, but has fewer new things to try.
    private const int MovesOnOneLine = 48, MovesOnTwoLines = 8;
    private const double PairChance = 0.4;

    // Where order matters, so many of a pair's moves are trades and handovers, and the rest crossings.
    private const int KindsOfPairMove = 12, PlainTrades = 1, ChangingTrades = 2, Handovers = 4;

    // A line that heads for a stop may go a little past its limit, and lose its other end instead.
    private const int Overshoot = 2;

    private readonly LineDraft _draft = new(problem.City), _otherDraft = new(problem.City);
    private readonly WorkingPlan _plan = chain.Plan;
    private readonly FocusTotals _totals = new(problem.City.StopCount);
    private bool _requiresConnection, _mindsOrder;
    private double _fillChance;

    /// <summary>Call whenever the plan is replaced.</summary>
    public void Reset(Objective objective)
    {
        (_requiresConnection, _mindsOrder, _fillChance) = (objective.RequiresConnection, objective.MindsOrder, objective.FillChance);
        _totals.Focus = default;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Propose(Proposal proposal, long number, Focus previous)
    {
        var random = new SeededRandom(chain.Seed, chain.Index, number);
        Focus focus = number < previous.End ? previous : ChooseFocus(number, ref random);
        if (_totals.Focus != focus)
            _totals.Prepare(_plan, focus, chain.Totals.RoundTripTicks);
        (proposal.Focus, proposal.IsLegal) = (focus, false);
        for (int attempt = 0; attempt < Attempts && !proposal.IsLegal; attempt++)
        {
            bool isDrafted = focus.IsPair && _mindsOrder ? TryInEitherOrder(proposal, ref random) : TryInPlace(proposal, ref random);
            proposal.IsLegal = isDrafted && (proposal.Totals.IsConnected || !_requiresConnection);
        }

        proposal.DrawAllowance(ref random);
    }

    private Focus ChooseFocus(long number, ref SeededRandom random)
    {
        int first = chain.DrawOwnLine(ref random);
        int second = random.Chance(PairChance) ? chain.DrawPartner(first, _draft, ref random) : Focus.NoLine;
        return new Focus(number, number + (second != Focus.NoLine || _mindsOrder ? MovesOnTwoLines : MovesOnOneLine), first, second);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryInPlace(Proposal proposal, ref SeededRandom random)
    {
        if (!(proposal.Focus.IsPair ? TryTwoLines(proposal.Focus, ref random) : TryOneLine(proposal.Focus, ref random)))
            return false;
        proposal.SetLines(_draft.Stops, _otherDraft.Stops, _totals);
        return true;
    }

    /// <summary>Two lines trade places as they are, or as one of them changes, or both change and take either place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryInEitherOrder(Proposal proposal, ref SeededRandom random)
    {
        (Focus focus, int draw) = (proposal.Focus, random.Next(KindsOfPairMove));
        bool changes = draw >= PlainTrades, changesBoth = draw >= PlainTrades + ChangingTrades;
        bool trades = !changesBoth || random.Next(2) == 0;
        bool isDrafted = draw >= KindsOfPairMove - Handovers ? TryHandOver(focus, ref random)
            : changesBoth ? TryTwoLines(focus, ref random)
            : !changes || TryOneLine(focus, ref random);
        if (!isDrafted)
            return false;
        ReadOnlySpan<LineStop> first = changes ? _draft.Stops : _plan[focus.First];
        ReadOnlySpan<LineStop> second = changesBoth ? _otherDraft.Stops : _plan[focus.Second];
        proposal.SetLines(trades ? second : first, trades ? first : second, _totals);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryOneLine(Focus focus, ref SeededRandom random)
    {
        ReadOnlySpan<LineStop> line = _plan[focus.First];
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
                EndMoves.Redirect(_draft, line, problem.MaxStops + Overshoot, ref random);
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
                _draft.Copy(chain.Borrow(ref random));
                break;
        }

        return isDrafted && IsNew(_draft, ref random);
    }

    private bool TryTwoLines(Focus focus, ref SeededRandom random) =>
        Crossings.TrySwap(_draft, _otherDraft, _plan[focus.First], _plan[focus.Second], ref random) && AreNew(ref random);

    private bool TryHandOver(Focus focus, ref SeededRandom random) =>
        EndMoves.TryHandOver(_draft, _otherDraft, _plan[focus.First], _plan[focus.Second], ref random) && AreNew(ref random);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool AreNew(ref SeededRandom random) =>
        IsNew(_draft, ref random) && IsNew(_otherDraft, ref random) && PackedLines.Key(_draft.Stops) != PackedLines.Key(_otherDraft.Stops);

    private ReadOnlySpan<LineStop> DrawLine(ref SeededRandom random) =>
        random.Next(2) == 0 ? chain.Borrow(ref random) : _plan[random.Next(_plan.Count)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsNew(LineDraft draft, ref SeededRandom random) =>
        LineFitter.TryFit(draft, problem, random.Chance(_fillChance), ref random) && !_plan.Holds(PackedLines.Key(draft.Stops));
}
