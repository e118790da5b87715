using HpcTransit.Checking;
using HpcTransit.Design;
using HpcTransit.Design.Resuming;
using HpcTransit.Examples;
using HpcTransit.Model;
using HpcTransit.Solving;

namespace HpcTransit.Tests.Design;

/// <summary>Cost designs of cities large enough for sketches, on which the first samples leave pairs out.</summary>
public sealed class SketchedCostDesignTests
{
    private static readonly Scenario City = CityGenerator.Create(stops: 60);

    private static readonly DesignOptions Options = new()
    {
        Objective = DesignObjective.Cost,
        Rules = new PlanRules { LineCount = 12, MaxStops = 14, Cost = new CostOptions { TransferCapacity = 200 } },
        Run = new RunOptions { Evaluations = 50_000, Chains = 1, Threads = 1 },
    };

    [Theory]
    [InlineData(12, DesignSearch.Best, 12_001)]
    [InlineData(34, DesignSearch.Best, 12_001)]
    [InlineData(34, DesignSearch.Wide, 3001)]
    public void OneSeedGivesOneResultAtAnyThreadCountAndBackEnd(int lines, DesignSearch search, int evaluations)
    {
        string Design(int threads, Backend backend)
        {
            RunOptions run = new() { Evaluations = evaluations, Chains = 3, Threads = threads, Backend = backend };
            DesignResult result = Solve(Options with { Rules = Options.Rules with { LineCount = lines }, Search = search, Run = run });
            Assert.Equal(evaluations, result.Outcome.Evaluations);
            Assert.Equal(result.Plans[0].Cost.Total, result.Convergence[^1].Best.Value, 0.005);
            return Fingerprint.Of(result.Plans[0].Plan);
        }

        Assert.Equal(Design(1, Backend.Scalar), Design(3, Backend.Simd));
    }

    [Fact]
    public void ACountedDesignGoesOnAsIfItHadNeverStopped()
    {
        List<SearchState> states = [];
        SearchJournal journal = null;
        journal = new SearchJournal(SearchState.Empty, () => states.Add(journal.State));
        DesignResult whole = Solve(Options with { Journal = journal });
        SearchState[] midway = [.. states.Where(state => state.Cooling?.Epoch > 1)];

        foreach (SearchState state in (SearchState[])[midway[0], midway[^1]])
        {
            var saved = new SearchJournal(SearchStateCodec.Decode(SearchStateCodec.Encode(state)), () => { });
            Assert.Equal(Fingerprint.Of(whole.Plans[0].Plan), Fingerprint.Of(Solve(Options with { Journal = saved }).Plans[0].Plan));
        }
    }

    [Fact]
    public void LimitsOnFleetFrequencyAndRouteTimeAreKept()
    {
        CheckedPlan free = Solve(Options).Plans[0];
        (PlanRules rules, CostOptions cost) = (Options.Rules, Options.Rules.Cost);
        PlanRules[] tighter =
        [
            rules with { Cost = cost with { MaxFrequency = 0.85 * free.Service.Lines.Max(line => line.Frequency) } },
            rules with { Cost = cost with { MaxFleet = (int)free.Service.Fleet - 1 } },
            rules with { MaxRouteMinutes = 0.97 * free.Metrics.RouteTime },
        ];

        Assert.All(tighter, limits => Assert.Empty(Solve(Options with { Rules = limits }).Plans[0].Violations));
    }

    [Fact]
    public void EveryTripIsServedWhereNoneMayBeLeft()
    {
        PlanRules rules = Options.Rules with { LineCount = 20, MaxStops = 20, Cost = new CostOptions { MaxUnservedPercent = 0 } };

        Assert.Equal(0, Solve(Options with { Rules = rules }).Plans[0].Cost.UnservedTrips);
    }

    [Fact]
    public void AKeptLoopStaysAndAGoodStartIsImproved()
    {
        int next = City.Network.HopsFrom(0)[0].To, last = City.Network.HopsFrom(next).ToArray().First(hop => hop.To != 0).To;
        var loop = new Line([0, next, last, next]);
        DesignOptions options = Options with { Rules = Options.Rules with { KeptLines = [loop] } };
        CheckedPlan first = Solve(options).Plans[0];

        RunOptions longer = options.Run with { Seed = 2, Evaluations = 100_000 };
        CheckedPlan second = Solve(options with { Start = first.Plan, Run = longer }).Plans[0];

        Assert.Equal(loop.Stops, second.Plan.Lines[0].Stops);
        Assert.True(first.IsFeasible && second.IsFeasible);
        Assert.True(second.Cost.Total < first.Cost.Total);
    }

    [Theory]
    [InlineData(20, 200, 10)]
    [InlineData(60, double.PositiveInfinity, 20)]
    [InlineData(60, 200, 30)]
    public void TheDefaultTimeLimitFollowsTheWork(int stops, double capacity, double seconds)
    {
        var options = new DesignOptions
        {
            Objective = DesignObjective.Cost,
            Rules = new PlanRules { Cost = new CostOptions { TransferCapacity = capacity } },
        };

        DesignResult result = Designer.Solve(CityGenerator.Create(stops), options, null, new CancellationToken(canceled: true));

        Assert.Equal(seconds, result.Options.Run.TimeLimitSeconds);
    }

    private static DesignResult Solve(DesignOptions options) => Designer.Solve(City, options, null, TestContext.Current.CancellationToken);
}
