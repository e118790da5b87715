using HpcTransit.Checking;
using HpcTransit.Design;
using HpcTransit.Design.Problem;
using HpcTransit.Model;
using HpcTransit.Solving;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Design;

/// <summary>A time limit that is short for its city. The clocks are set, so nothing is timed.</summary>
public sealed class ShortTimeTests
{
    private const double Hour = 3600;

    [Theory]
    [InlineData(2 * Hour, 1)]
    [InlineData(0, 0)]
    public void ALimitThatCannotBeKeptIsToldBeforeTheSearchAndInTheResult(double secondsOfPreparing, int warnings)
    {
        var options = new DesignOptions { Run = new RunOptions { TimeLimitSeconds = Hour, Evaluations = 10, Chains = 1 } };
        DesignRun run = Designer.Prepare(TinyCities.Of("a-b:1 b-c:1 c-d:1 d-a:1"), options) with { SecondsSpent = secondsOfPreparing };
        List<SolveProgress> heard = [];

        DesignResult result = run.Solve(new ProgressRelay(heard.Add), TestContext.Current.CancellationToken);

        Assert.Equal(warnings, result.Outcome.Warnings.Count);
        Assert.Equal(result.Outcome.Warnings, heard.Select(progress => progress.Warning).TakeWhile(warning => warning is not null));
        Assert.All(result.Outcome.Warnings, warning => Assert.Matches(@"take about 7\d\d\d s, so the time limit cannot be kept", warning));
    }

    [Theory]
    [InlineData(10, 7, 3)]
    [InlineData(10, 30, 1)]
    [InlineData(0.2, 0.15, 0.1)]
    public void TheSearchLeavesTheChecksTheirTime(double limit, double reserve, double deadline)
    {
        using var clock = new SolveClock(new RunOptions { TimeLimitSeconds = limit }, null, CancellationToken.None);

        Assert.Equal(deadline, new SearchBudget(clock, reserve).Mark().Deadline);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(5)]
    public void AChecksEarlyEndChangesNoTripsJourney(double penalty)
    {
        Scenario city = RandomCities.Scenario(new Random(3), stops: 30, longestSeconds: 180);
        var rules = new PlanRules { TransferPenaltyMinutes = penalty };
        var options = new DesignOptions { Rules = rules, Run = new RunOptions { Evaluations = 1, Chains = 1 } };
        CheckedPlan whole = Designer.Solve(city, options, cancellation: TestContext.Current.CancellationToken).Plans[0];

        // With one destination at a time, each origin's search ends as early as it can.
        CheckedPlan[] parts = [.. Enumerable.Range(0, 30).Select(to => new PlanChecker(TripsTo(to), rules, threads: 1).Check(whole.Plan))];

        Assert.Equal(Sum([whole], plan => plan.Metrics.AverageTripTime), Sum(parts, plan => plan.Metrics.AverageTripTime), 1e-3);
        Assert.Equal(Sum([whole], plan => plan.Metrics.LowerBound), Sum(parts, plan => plan.Metrics.LowerBound), 1e-3);
        Assert.Equal(whole.Service.Transfers, Enumerable.Range(0, 30).Select(stop => parts.Sum(part => part.Service.Transfers[stop])));

        static double Sum(CheckedPlan[] plans, Func<CheckedPlan, double?> mean) =>
            plans.Sum(plan => mean(plan) * plan.ReachedMilliTrips ?? 0);

        Scenario TripsTo(int to) => new(city.Network, new Demand(
            [.. Enumerable.Range(0, 30).Select(from => Array.FindAll(city.Demand.From(from).ToArray(), flow => flow.To == to))], 0));
    }
}
