using HpcTransit.Checking;
using HpcTransit.Design.Construction;
using HpcTransit.Design.Problem;
using HpcTransit.Solving;

namespace HpcTransit.Design.Lines;

/// <summary>
/// Finds the best number of lines by a design for each. A wide range is sampled, and narrowed round by round to the
/// neighbours of the best count. The annealer then gives the two best counts a second go.
/// </summary>
internal sealed class LineCountSearch(LineDesign design, SolveClock clock, IProgress<SolveProgress>? listener)
{
    private const int CountsPerRound = 9, Finalists = 2;
    private const double NarrowingShare = 0.4, FinalShare = 0.3, LeastSeconds = 1e-3;

    private readonly DesignOptions _options = design.Options;
    private readonly SortedDictionary<int, DesignResult> _results = [];
    private readonly List<SolveProgress> _convergence = [];
    private long _evaluations;
    private double? _best;
    private DeviceWork? _deviceWork;
    private SolveOutcome? _lastSearch;
    private bool _wasCutShort;

    // Set once a design has warned that its share of the time is too short: what it said, and how long it took.
    private string? _shortTimeWarning;
    private double _leastSeconds;

    private double Seconds => clock.Seconds + (_options.Journal?.SecondsSkipped ?? 0);

    private IEnumerable<KeyValuePair<int, DesignResult>> Ranked => _results.OrderBy(entry => RankOf(entry.Value.Plans));

    private bool IsOver => _lastSearch is not null
        && (_lastSearch.StoppedBy is StopReason.Interrupted or StopReason.Target or StopReason.DeviceFault
            || _evaluations >= _options.Run.Evaluations || Seconds + _leastSeconds >= _options.Run.TimeLimitSeconds);

    public DesignResult Solve()
    {
        bool hasFinal = _options.Search != DesignSearch.Ga && !design.Goal.IsTradeOff;
        (int least, int most) = (_options.Rules.LineCount!.Value, _options.MaxLineCount!.Value);
        while (most - least >= CountsPerRound && !IsOver)
        {
            int[] counts = [.. Enumerable.Range(0, CountsPerRound)
                .Select(step => least + (int)((long)step * (most - least) / (CountsPerRound - 1)))];
            RunRound([.. Untried(counts)], NarrowingShare);
            int best = Ranked.First().Key;
            (least, most) = (counts.LastOrDefault(count => count < best, least), counts.FirstOrDefault(count => count > best, most));
        }

        RunRound([.. Untried(Enumerable.Range(least, Math.Min(most - least + 1, CountsPerRound)))], hasFinal ? 1 - FinalShare : 1);
        if (hasFinal)
            RunRound([.. Ranked.Where(entry => entry.Value.Plans.Count > 0).Take(Finalists).Select(entry => entry.Key)], 1);
        return Combine();
    }

    // The start's own count comes first, so that the answer is never worse than a start that keeps the rules.
    private IEnumerable<int> Untried(IEnumerable<int> counts) => counts
        .Prepend(_options.Start?.Lines.Count ?? 0)
        .Where(count => count >= _options.Rules.LineCount && count <= _options.MaxLineCount)
        .Except(_results.Keys);

    /// <summary>Gives the counts equal parts of a share of what is left. What one does not use goes to the next.</summary>
    private void RunRound(int[] counts, double share)
    {
        double? endSeconds = Seconds + (share * (_options.Run.TimeLimitSeconds - Seconds));
        double? endEvaluations = _evaluations + (share * (_options.Run.Evaluations - _evaluations));
        for (int index = 0; index < counts.Length && !IsOver; index++)
        {
            int left = counts.Length - index;
            Run(counts[index], _options.Run with
            {
                TimeLimitSeconds = endSeconds is { } end ? Math.Max((end - Seconds) / left, LeastSeconds) : null,
                Evaluations = endEvaluations is { } last ? (long)Math.Max((last - _evaluations) / left, 1) : null,
            });
        }
    }

    private void Run(int count, RunOptions run)
    {
        DesignResult? earlier = _results.GetValueOrDefault(count);
        DesignOptions single = _options with
        {
            Rules = _options.Rules with { LineCount = count },
            MaxLineCount = null,
            Run = run with { Seed = unchecked(run.Seed + (earlier is null ? 0 : 1)) },
        };
        string? obstacle = Obstacles.InLimits(new DesignProblem(design.City, single.Rules), design.LineModel.RequiresConnection);
        DesignResult result = (design with { Options = single, Obstacle = obstacle, SecondsSpent = 0, Resume = earlier?.Plans[0].Plan })
            .Solve(new ProgressRelay(progress => Report(progress, count)), clock.Interruption);
        if (result.Outcome.Warnings.Contains(_shortTimeWarning))
        {
            _leastSeconds = result.Outcome.Seconds;
            result = result with { Outcome = result.Outcome with { Warnings = [.. result.Outcome.Warnings.Except([_shortTimeWarning!])] } };
        }

        if (earlier is null || RankOf(result.Plans).CompareTo(RankOf(earlier.Plans)) < 0)
            _results[count] = result;
        _evaluations += result.Outcome.Evaluations;
        _deviceWork = DeviceWork.Sum([_deviceWork, result.Outcome.Device]);
        _lastSearch = result.Plans.Count > 0 ? result.Outcome : _lastSearch;
        _wasCutShort |= result.Outcome.StoppedBy != StopReason.Completed;
    }

    private PlanRank RankOf(IReadOnlyList<CheckedPlan> plans) => design.Goal.Rank(plans is [var first, ..] ? first : null);

    private DesignResult Combine()
    {
        DesignResult best = Ranked.First().Value;
        int[] failed = [.. _results.Where(entry => entry.Value.Outcome.Status == SolveStatus.Infeasible).Select(entry => entry.Key)];
        bool isFeasible = best.Outcome.Status != SolveStatus.Infeasible;
        best = best.Plans.Count > 0 ? best : _results.Last().Value;
        StopReason last = _lastSearch?.StoppedBy ?? StopReason.Completed;
        SolveOutcome outcome = best.Outcome with
        {
            StoppedBy = last != StopReason.Completed || !_wasCutShort ? last
                : _options.Run.Evaluations is null ? StopReason.TimeLimit : StopReason.Evaluations,
            Reason = last == StopReason.DeviceFault ? _lastSearch!.Reason : best.Outcome.Reason,
            Device = _deviceWork,
            Evaluations = _evaluations,
            Seconds = Seconds,
            Warnings = isFeasible && failed.Length > 0
                ? [.. clock.Warnings, .. best.Outcome.Warnings, $"No feasible plan was found with --count {string.Join(", ", failed)}."]
                : [.. clock.Warnings, .. best.Outcome.Warnings],
        };
        return best with
        {
            Outcome = outcome,
            Plans = isFeasible ? design.BestOf(_results.Values.SelectMany(result => result.Plans)) : best.Plans,
            Options = _options,
            Convergence = _convergence,
        };
    }

    /// <summary>Shows one count's progress as that of the whole search.</summary>
    private void Report(SolveProgress value, int count)
    {
        _shortTimeWarning = value.Warning ?? _shortTimeWarning;
        if (value.Warning is not null && clock.Warnings.Count == 0)
            clock.Warn("The time limit is too short to search each number of lines on this city. Raise it, or give one --count.");
        bool isBetter = value.Best is not null && !(value.Best >= _best);
        _best = isBetter ? value.Best : _best;
        var progress = new SolveProgress(Seconds, _evaluations + value.Evaluations, _best) { Note = $"trying {count} lines" };
        if (isBetter)
            _convergence.Add(progress);
        listener?.Report(progress);
    }
}
