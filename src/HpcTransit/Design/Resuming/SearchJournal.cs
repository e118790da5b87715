using System.Collections.Immutable;
using HpcTransit.Design.Objectives;
using HpcTransit.Design.Problem;
using HpcTransit.Model;
using HpcTransit.Solving;

namespace HpcTransit.Design.Resuming;

/// <summary>
/// Records a design's course, and replays an earlier record: the same code runs again, and each search and stage that had
/// finished is answered at once, until the one that was under way takes up its last epoch. A search that encodes its own state
/// needs no replay, and goes on from its last snapshot. Only the coordinating thread calls it.
/// </summary>
/// <param name="earlier">The record to replay.</param>
/// <param name="onChange">Called whenever there is a newer <see cref="State"/>.</param>
internal sealed class SearchJournal(SearchState earlier, Action onChange)
{
    private SearchState _earlier = earlier;
    private ImmutableList<Milestone> _searches = [], _stages = [];
    private ImmutableList<double> _figures = [];
    private SearchBudget _budget = null!;
    private double? _bestValue;

    /// <summary>The last state from which the design can go on as if it had never stopped.</summary>
    public SearchState State { get; private set; } = earlier;

    /// <summary>Gives the best plan so far; until one is feasible, the latest.</summary>
    public Func<Plan>? Best { get; private set; }

    /// <summary>The time that replaying has put on the clock.</summary>
    public double SecondsSkipped { get; private set; }

    /// <summary>The fronts that the stage under way adds to.</summary>
    public IReadOnlyList<ParetoFront> Fronts { get; set; } = [];

    /// <summary>The plans of a checkpoint's fronts, until the replay comes to the stage that was collecting them.</summary>
    public IEnumerable<ParetoFront.Point> FrontsNotTakenUp => _earlier.Fronts.SelectMany(front => front);

    // What an interruption cuts short is not what the search would have found.
    private bool IsSound => _budget.StoppedBy != StopReason.Interrupted;

    /// <summary>Gives a search's recorded answer, or else runs it and records that.</summary>
    public IReadOnlyList<SearchPlan> Search(
        int lineCount, SearchBudget budget, Func<bool> hasDeviceFailed, Func<IReadOnlyList<SearchPlan>> search)
    {
        (_budget, _stages, _figures, Fronts) = (budget, [], [], []);
        Milestone? recorded = _earlier.Searches.ElementAtOrDefault(_searches.Count);
        if (((recorded ?? _earlier.Latest)?.Plans[0].Count ?? lineCount) != lineCount)
            (_earlier, recorded) = (SearchState.Empty, null);
        IReadOnlyList<SearchPlan> found = recorded is null ? search() : Restore(recorded).Plans;

        // A search that stopped before it came to the stage under way has yet to see that stage's plan.
        if (recorded is null && _earlier.Latest is { } latest)
        {
            Restore(latest);
            found = FrontsNotTakenUp.Any() ? found : [latest.Plans[0]];
        }

        if (recorded is null && (!IsSound || hasDeviceFailed()))
            return found;
        _searches = _searches.Add(recorded ?? new Milestone(found, budget.Mark()));
        if (recorded is null)
            Publish(new SearchState(_searches, [], [], null), found[0]);
        return found;
    }

    /// <summary>The next stage's recorded end, if it has one.</summary>
    public Milestone? ReplayStage()
    {
        if (_earlier.Stages.ElementAtOrDefault(_stages.Count) is not { } recorded)
            return null;
        _stages = _stages.Add(recorded);
        return Restore(recorded);
    }

    public void EndStage(SearchPlan plan, long nextMove) => _stages = _stages.Add(new Milestone([plan], _budget.Mark(), nextMove));

    /// <summary>A figure as it was the first time, where replaying cannot work it out again.</summary>
    public double Recall(double figure)
    {
        _figures = _figures.Add(_figures.Count < _earlier.Figures.Count ? _earlier.Figures[_figures.Count] : figure);
        return _figures[^1];
    }

    /// <summary>Once, for the stage that was under way: its state, with the budget and the fronts put back.</summary>
    public SearchState? TakeUp()
    {
        (SearchState state, _earlier) = (_earlier, SearchState.Empty);
        if (state.Latest is null)
            return null;
        Restore(state.Latest);
        foreach ((ParetoFront front, ParetoFront.Point[] points) in Fronts.Zip(state.Fronts))
            front.Points = points;
        return state;
    }

    /// <summary>Notes the state between two epochs or generations: the best plan, and after it the chains'.</summary>
    public void Note(IReadOnlyList<SearchPlan> plans, long nextMove = 0, Cooling? cooling = null)
    {
        if (!IsSound)
            return;
        var latest = new Milestone(plans, _budget.Mark(), nextMove);
        ParetoFront.Point[][] fronts = [.. Fronts.Select(front => front.Points)];
        Publish(new SearchState(_searches, _stages, _figures, latest) { Cooling = cooling, Fronts = fronts }, plans[0]);
    }

    /// <summary>The state of the last snapshot, with the budget put back; null to start afresh.</summary>
    public byte[]? Resume(SearchBudget budget)
    {
        if (_earlier.Snapshot is not { } snapshot)
            return null;
        SecondsSkipped += budget.Restore(snapshot.Budget);
        return snapshot.State();
    }

    /// <summary>
    /// Takes a snapshot between two epochs. The functions are called only if it is saved, which may be after the search has
    /// gone on or ended, so they must hold on to what they describe.
    /// </summary>
    public void Note(SearchBudget budget, Func<byte[]> state, Func<Plan> best)
    {
        _budget = budget;
        if (!IsSound)
            return;
        (State, Best) = (SearchState.Empty with { Snapshot = new Snapshot(budget.Mark(), state) }, best);
        onChange();
    }

    private void Publish(SearchState state, SearchPlan best)
    {
        (State, _earlier) = (state, SearchState.Empty);
        Consider(best);
        onChange();
    }

    private Milestone Restore(Milestone milestone)
    {
        SecondsSkipped += _budget.Restore(milestone.Budget);
        Consider(milestone.Plans[0]);
        return milestone;
    }

    private void Consider(SearchPlan plan)
    {
        if (_bestValue is null || _budget.Best < _bestValue)
            (Best, _bestValue) = (() => new Plan(plan.Select(line => new Line(line.Select(call => call.Stop)))), _budget.Best);
    }
}
