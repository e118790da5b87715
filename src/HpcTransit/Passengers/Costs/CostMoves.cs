using System.Runtime.CompilerServices;
using HpcTransit.Design.Annealing;
using HpcTransit.Design.Moves;
using HpcTransit.Design.Problem;
using HpcTransit.Kernels;
using HpcTransit.Solving;

namespace HpcTransit.Passengers.Costs;

/// <summary>
/// Drafts new lines for a focus of a sketched chain or a wide step. Most changes are small: a sketch scores those soonest, and a
/// large one seldom leaves the lines evenly loaded.
/// </summary>
internal sealed class CostMoves(DesignProblem problem)
{
    private readonly LineDraft _draft = new(problem.City), _otherDraft = new(problem.City);

    public ReadOnlySpan<LineStop> First => _draft.Stops;

    public ReadOnlySpan<LineStop> Second => _otherDraft.Stops;

    /// <summary>The key in a <see cref="LossMemory"/> of what was just drafted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong ChangeOf(WorkingPlan plan, Focus focus) => LossMemory.KeyOf(focus.First, plan[focus.First], First)
        + (focus.IsPair ? LossMemory.KeyOf(focus.Second, plan[focus.Second], Second) : 0);

    /// <summary>False if the change could not be made, broke the limits on a line, or gave a line that the plan has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryDraft(PlanShare share, Focus focus, bool isFirst, ref SeededRandom random)
    {
        ReadOnlySpan<LineStop> line = share.Plan[focus.First];
        if (!focus.IsPair)
        {
            return TryChange(share, line, ref random) && LineFitter.TryFit(_draft, problem, fill: false, ref random)
                && share.Plan.AreNew(First, []);
        }

        ReadOnlySpan<LineStop> other = share.Plan[focus.Second];
        if (!isFirst)
        {
            return Crossings.TrySwap(_draft, _otherDraft, line, other, ref random)
                && LineFitter.Fits(_draft, problem) && LineFitter.Fits(_otherDraft, problem) && share.Plan.AreNew(First, Second);
        }

        // Two lines first trade places, since of equally fast ones the earlier takes all the passengers.
        _draft.Copy(other);
        _otherDraft.Copy(line);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryChange(PlanShare share, ReadOnlySpan<LineStop> line, ref SeededRandom random)
    {
        // The shares are in thousandths. Most nudges find no link, and cost next to nothing.
        switch (random.Next(1000))
        {
            case < 200:
                EndMoves.Step(_draft, line, ref random);
                break;
            case < 260:
                EndMoves.Regrow(_draft, line, ref random);
                break;
            case < 660:
                return Bypass.TryNudge(_draft, line, ref random);
            case < 900:
                return Bypass.TryApply(_draft, line, ref random);
            case < 930:
                EndMoves.Slide(_draft, line, ref random);
                break;
            case < 985:
                Reroute.Apply(_draft, line, ref random);
                break;
            case < 994:
                EndMoves.Redirect(_draft, line, problem.MaxStops, ref random);
                break;
            case < 998:
                return Crossings.TrySplice(_draft, line, share.Borrow(ref random), ref random);
            default:
                EndMoves.Restart(_draft, ref random);
                break;
        }

        return true;
    }
}
