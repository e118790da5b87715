using System.Diagnostics;
using HpcTransit.Design;
using HpcTransit.Passengers;
using HpcTransit.Solving;

namespace HpcTransit.Benchmarking;

/// <summary>
/// Times one search on every back end, to the value that SIMD reaches. Runs are given evaluations and not seconds, since a search
/// cools over its whole budget: with the same seconds, a quicker back end would arrive no sooner.
/// </summary>
internal sealed class SearchRace(BenchSearch search, BenchCity city, BenchOptions options, BenchLog log, CancellationToken cancellation)
{
    /// <summary>A back end is given up after so many times the SIMD run's time.</summary>
    private const int Patience = 3;

    /// <summary>Opening a device and compiling take about so long, however short the search.</summary>
    private const double StartSeconds = 2;

    /// <summary>A search is left out only once a run of this length has found no feasible plan.</summary>
    private const double SecondsForAnyPlan = 2;

    private const double FastestGrowth = 16;

    private readonly int _threads = options.Threads.Max();

    public void Run()
    {
        log.Begin($"the {search.Name} search", city);
        string what = $"The {search.Name} search on {city.Stops:N0} stops";
        try
        {
            (DesignResult reference, long evaluations) = SetGoal();
            if (ValueOf(reference) is not { } goal)
            {
                log.LeaveOut(what, reference.Outcome.Reason ?? "It found no feasible plan.");
                return;
            }

            foreach (BenchTarget target in options.Targets.Union([BenchTarget.Simd]).Where(target => !log.IsLost(target)))
                TryRace(new SearchRow(search, city.Stops, target, _threads, goal), evaluations, Patience * reference.Outcome.Seconds);
        }
        catch (InputException error)
        {
            log.LeaveOut(what, error.Message);
        }
    }

    /// <summary>A SIMD run of at least half the time. It grows from a timed one, which is slow while the code is cold.</summary>
    private (DesignResult, long Evaluations) SetGoal()
    {
        double seconds = options.SearchSeconds;
        long evaluations = Math.Max(Solve(BenchTarget.Simd, run => run with { TimeLimitSeconds = seconds }).Outcome.Evaluations, 1);
        while (true)
        {
            DesignResult result = Solve(BenchTarget.Simd, run => run with { Evaluations = evaluations });
            double enoughSeconds = ValueOf(result) is null ? Math.Max(seconds, SecondsForAnyPlan) : seconds / 2;
            if (result.Outcome.StoppedBy != StopReason.Evaluations || result.Outcome.Seconds >= enoughSeconds)
                return (result, evaluations);
            evaluations = (long)(evaluations * Math.Clamp(seconds / result.Outcome.Seconds, 2, FastestGrowth));
        }
    }

    private void TryRace(SearchRow setting, long evaluations, double mostSeconds)
    {
        string what = $"The {search.Name} search on {setting.Target}, {city.Stops:N0} stops,";
        using var givingUp = CancellationTokenSource.CreateLinkedTokenSource(cancellation);

        // SIMD repeats the run that set the goal, so it will arrive.
        if (setting.Target != BenchTarget.Simd)
            givingUp.CancelAfter(TimeSpan.FromSeconds(mostSeconds + (setting.Target.Choice is null ? 0 : StartSeconds)));
        try
        {
            (SearchRow row, SolveOutcome outcome) = Race(setting, evaluations, givingUp.Token);
            if (outcome.StoppedBy == StopReason.DeviceFault)
                log.Fail(what, outcome.Reason!);
            else
                log.Searches.Enqueue(row);
        }
        catch (InputException error)
        {
            log.LeaveOut(what, error.Message);
        }
    }

    /// <summary>A device may search in another way, so a run that falls short is made again with twice the evaluations.</summary>
    private (SearchRow, SolveOutcome) Race(SearchRow setting, long evaluations, CancellationToken givingUp)
    {
        var clock = Stopwatch.StartNew();
        SearchRow row = setting;
        for (long budget = evaluations; ; budget *= 2)
        {
            DesignResult result = Solve(setting.Target, run => run with { Evaluations = budget, Target = setting.Goal }, givingUp);
            SolveOutcome outcome = result.Outcome;
            double? value = ValueOf(result);
            row = row with
            {
                Value = value is null || row.Value < value ? row.Value : value,
                Seconds = clock.Elapsed.TotalSeconds,
                Evaluations = row.Evaluations + outcome.Evaluations,
                DeviceShare = (double?)outcome.Device?.Evaluations / Math.Max(outcome.Evaluations, 1),
            };
            if (row.HasReachedGoal || outcome.StoppedBy != StopReason.Evaluations)
                return (row, outcome);
        }
    }

    private DesignResult Solve(BenchTarget target, Func<RunOptions, RunOptions> limit, CancellationToken? givingUp = null)
    {
        DesignOptions design = search.OptionsFor(city);
        design = design with { Run = limit(target.Naming(design.Run with { Threads = _threads })), NeedsOnlyPlans = true };
        DesignResult result = Designer.Solve(search.ScenarioOf(city), design, null, givingUp ?? cancellation);
        cancellation.ThrowIfCancellationRequested();
        return result;
    }

    private double? ValueOf(DesignResult result) => result.Plans is [{ IsFeasible: true } best, ..]
        ? PassengerModels.Of(search.Objective).GoalOf(search.Objective).Value.Of(best)
        : null;
}
