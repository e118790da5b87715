using HpcTransit.Design.Moves;
using HpcTransit.Design.Problem;
using HpcTransit.Kernels;
using HpcTransit.Model;
using HpcTransit.Solving;

namespace HpcTransit.Design.Construction;

/// <summary>
/// Adds legal lines to a plan one by one: along busy trips while there are lines to spare, else to join stops that are apart.
/// </summary>
internal sealed class PlanBuilder
{
    /// <summary>The seed of constructions that must not depend on the user's.</summary>
    public const long TrialSeed = 0;

    public const int UsualReserve = 4;

    private const int DraftsPerLine = 12, AttemptsPerLine = 3000;

    private readonly DesignProblem _problem;
    private readonly LineDraft _draft;
    private readonly DisjointSets _parts;
    private readonly HashSet<ulong> _keys = [];
    private readonly List<LineStop[]> _lines = [];
    private SeededRandom _random;

    public PlanBuilder(DesignProblem problem, long seed)
    {
        (_problem, _draft, _parts) = (problem, new LineDraft(problem.City), new DisjointSets(problem.City.StopCount));
        _random = new SeededRandom(seed, stream: -1);
        foreach (LineStop[] line in problem.Kept)
            Add(line);
    }

    public SearchPlan Plan => new([.. _lines]);

    public int Count => _lines.Count;

    public bool IsConnected => _parts.Count == 1;

    /// <summary>Adds a user's lines, repaired, while the plan has room.</summary>
    public void AddRepaired(IEnumerable<Line> lines)
    {
        foreach (Line line in lines.TakeWhile(_ => Count < _problem.LineCount))
            TryAddRepaired(line);
    }

    /// <summary>
    /// Adds a user's line, closing its gaps and loops and fitting it to the limits, unless that fails or it is there already.
    /// </summary>
    public void TryAddRepaired(Line line)
    {
        for (int attempt = 0; attempt < DraftsPerLine && line.Stops.Count > 0; attempt++)
        {
            // Followed to its end, a ring or a lollipop would be cut away as one loop.
            int fullest = Follow(line, line.Stops.Count);
            if (fullest < line.Stops.Count)
                Follow(line, fullest);
            if (!LineFitter.TryFit(_draft, _problem, fill: false, ref _random))
                continue;
            if (!_keys.Contains(PackedLines.Key(_draft.Stops)))
                Add(_draft.Stops.ToArray());
            return;
        }
    }

    /// <summary>Adds lines up to the problem's count. False if no more legal ones can be found.</summary>
    /// <param name="fill">Whether lines should be as long as they may be.</param>
    /// <param name="reserve">How many stops of the lines to come are set aside for each stop that is still apart.</param>
    public bool TryComplete(bool fill, int reserve = UsualReserve)
    {
        while (Count < _problem.LineCount)
        {
            bool hasLinesToSpare = (long)(_problem.LineCount - Count) * (_problem.MaxStops - 1) > (long)reserve * (_parts.Count - 1);
            if (!TryAddLine(toJoin: !hasLinesToSpare, fill || !IsConnected))
                return false;
        }

        return true;
    }

    /// <summary>Adds only lines that join stops, however many it takes, and says whether all were joined.</summary>
    public bool TryConnect()
    {
        for (int failures = 0; !IsConnected && failures < DraftsPerLine;)
        {
            (LineStop[]? line, int joined) = BestDraft(toJoin: true, fill: false);
            failures = joined > 0 ? 0 : failures + 1;
            if (joined > 0)
                Add(line!);
        }

        return IsConnected;
    }

    /// <summary>Drafts a line's first stops, and gives the last number of them at which the draft was longest.</summary>
    private int Follow(Line line, int stops)
    {
        _draft.StartAt(line.Stops[0]);
        (int Length, int Stops) fullest = (1, 1);
        for (int at = 1; at < stops; at++)
        {
            if (!_draft.TryStep(line.Stops[at]))
                _draft.Head(line.Stops[at]);
            fullest = _draft.Length >= fullest.Length ? (_draft.Length, at + 1) : fullest;
        }

        return fullest.Stops;
    }

    private bool TryAddLine(bool toJoin, bool fill)
    {
        if (BestDraft(toJoin, fill).Line is not { } line)
            return false;
        Add(line);
        return true;
    }

    private (LineStop[]? Line, int Joined) BestDraft(bool toJoin, bool fill)
    {
        (LineStop[]? Line, int Joined) best = (null, -1);
        int wanted = IsConnected ? 1 : toJoin ? DraftsPerLine : 3;
        for (int attempt = 0, found = 0; attempt < AttemptsPerLine && found < wanted; attempt++)
        {
            // Once the first kind of draft keeps failing, as on a network with few possible lines, any walk will do.
            bool isStuck = attempt > 10 * DraftsPerLine && attempt % 2 == 0;
            if (isStuck)
                Walk();
            else if (toJoin && !IsConnected)
                JoiningWalk.Draw(_draft, _parts, _problem, ref _random);
            else
                EndMoves.Restart(_draft, ref _random);
            if (!LineFitter.TryFit(_draft, _problem, fill && !isStuck, ref _random) || _keys.Contains(PackedLines.Key(_draft.Stops)))
                continue;
            found++;
            LineStop[] line = _draft.Stops.ToArray();
            int joined = line.Select(stop => _parts.Find(stop.Stop)).Distinct().Count() - 1;
            best = joined > best.Joined ? (line, joined) : best;
        }

        return best;
    }

    private void Walk()
    {
        _draft.StartAt(_random.Next(_problem.City.StopCount));
        for (int steps = 1 + _random.Next(_problem.MaxStops); steps > 0 && _draft.Wander(ref _random);)
            steps--;
    }

    private void Add(LineStop[] line)
    {
        _lines.Add(line);
        _keys.Add(PackedLines.Key(line));
        PackedLines.Join(_parts, line);
    }
}
