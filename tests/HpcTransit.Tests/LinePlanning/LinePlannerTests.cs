using HpcTransit.Checking.Rail;
using HpcTransit.LinePlanning;
using HpcTransit.LinePlanning.Problem;
using HpcTransit.LinePlanning.Search;
using HpcTransit.Model;
using HpcTransit.Solving;
using HpcTransit.Tests.Support;
using static HpcTransit.Tests.Support.SmallRail;

namespace HpcTransit.Tests.LinePlanning;

public sealed class LinePlannerTests
{
    public static TheoryData<int, MipSolver> Cases =>
        [.. Enumerable.Range(1, 10).Select(seed => (seed, seed % 3 == 0 ? MipSolver.Scip : MipSolver.Highs))];

    [Theory]
    [MemberData(nameof(Cases))]
    public void EveryObjectiveEqualsTryingEveryPlan(int seed, MipSolver solver)
    {
        Scenario scenario = SmallRail.Random(new Random(seed), isDirected: seed % 2 == 0);
        (double Cost, double Indirect)[] all = [.. EveryPlan(scenario).Select(Figures)];
        var options = new LinePlanOptions { Solver = solver, CostGoal = 8, CostWeight = 3, PassengerWeight = 0.5, Points = 100 };

        Assert.NotEmpty(all);
        Assert.Equal(all.Min().Cost, Optimal(options with { Objective = LinePlanObjective.Cost })[0].Cost);
        Assert.Equal(all.Min(Goal), Goal(Optimal(options)[0]));
        Assert.Equal(
            all.Where(plan => !all.Any(other => other != plan && other.Cost <= plan.Cost && other.Indirect <= plan.Indirect))
                .Distinct().Order(),
            Optimal(options with { Objective = LinePlanObjective.Pareto }));

        static (double, double) Goal((double Cost, double Indirect) plan) =>
            ((3 * Math.Max(0, plan.Cost - 8)) + (0.5 * plan.Indirect), plan.Cost);

        (double Cost, double Indirect)[] Optimal(LinePlanOptions asked)
        {
            LinePlanResult result = Solve(scenario, asked);
            Assert.Equal((SolveStatus.Optimal, 0), (result.Outcome.Status, result.Gap));
            return [.. result.Plans.Select(Figures)];
        }
    }

    [Fact]
    public void TheProgrammeAndTheCheckerAgreeOnPathsAmongManyTies()
    {
        for (int seed = 0; seed < 15; seed++)
        {
            var random = new Random(seed);
            Scenario city = RandomCities.Scenario(random, stops: 14, longestSeconds: 120, symmetric: seed % 3 == 0, wholeTrips: false);
            var network = new Network(city.Network.Stops, city.Network.Links.Select(link => link with { IsDirected = seed % 3 == 1 }));
            city = new Scenario(network, city.Demand);
            var problem = new LineProblem(city, hours: 20, _ => { });
            var seating = new Seating(problem, [.. problem.Services.Select(_ => 1000)]);

            CheckedLinePlan plan = new LinePlanChecker(city, problem.Fleets, hours: 20).Check(seating.ToPlan(seating.Greedy()));

            Assert.Empty(plan.Violations);
            Assert.Equal(
                plan.Links.Select(link => (link.From, link.To, link.Load)).Order(),
                problem.Tracks.Select(track => (track.From, track.To, track.Load)).Order());
            Assert.Equal(DirectOnEmptyTrains(city, problem.Services), plan.DirectPassengers, 3);
        }
    }

    [Fact]
    public void ScarceSeatsGoToTheRidesThatServeTheMost()
    {
        Scenario scenario = Of([Track(0, 1, 1, 1), Track(1, 2, 1, 1)], [(0, 2, 100), (0, 1, 60), (2, 1, 70)], [Line(1, 0, 1, 2)]);
        var problem = new LineProblem(scenario, hours: 20, _ => { });

        // 60 and 70 on the short rides leave room for 30 on the long one.
        Assert.Equal(160, Solve(scenario, new LinePlanOptions()).Plans[0].DirectPassengers);
        Assert.Equal(160, new Seating(problem, [1]).Greedy().Sum());
    }

    [Fact]
    public void AThousandthOfAPassengerNeedsAnotherTrain()
    {
        Scenario scenario = Of([Track(0, 1)], [(0, 1, 50_000.001)], [Line(1, 0, 1)]);

        Assert.Equal(501, Solve(scenario, new LinePlanOptions { Objective = LinePlanObjective.Cost, Solver = MipSolver.Scip }).Objective);
    }

    [Fact]
    public void ADirectedLineRunsOneWayAndCountsItsHoursOnce()
    {
        Link[] ring = [Track(0, 1, isDirected: true), Track(1, 2, isDirected: true), Track(2, 0, isDirected: true)];

        CheckedLinePlan plan = Solve(Of(ring, [(0, 1, 50), (1, 0, 150), (2, 1, 40)], [Line(1, 0, 1, 2, 0)]),
            new LinePlanOptions { Hours = 3 }).Plans[0];

        Assert.Equal([90, 150, 190], plan.Links.Select(link => link.Load));
        Assert.Equal((2, 2, 200, 240), (plan.Cost, plan.Fleets[0].TrainsNeeded, plan.DirectPassengers, plan.Passengers));
    }

    [Theory]
    [InlineData(MipSolver.Highs)]
    [InlineData(MipSolver.Scip)]
    public void AnInfeasibleProblemNamesWhatBinds(MipSolver solver)
    {
        (int, int, double)[] trips = [(0, 2, 250)];
        AssertReason("Link B-C has a load of 250 passengers, but no line of the pool covers it.",
            Of([Track(0, 1), Track(1, 2)], trips, [Line(1, 0, 1)]));
        AssertReason("Link A-B has a load of 250 passengers, but max_trains is 2",
            Of([Track(0, 1, most: 2), Track(1, 2)], trips, [Line(1, 0, 1, 2)]));
        AssertReason("Link A-B needs 3 trains (min_trains), but max_trains is 2.",
            Of([Track(0, 1, 3, 2), Track(1, 2)], trips, [Line(1, 0, 1, 2)]));
        AssertReason(
            "The fleet is too small. In the closest plan found: Fleet 'old' needs 0.6 trains, but has 0.5.",
            Of([Track(0, 1), Track(1, 2)], trips, [Line(1, 0, 1, 2)], new Fleet("old", 100) { Available = 0.5 }));
        AssertReason("Link B-C has 5 trains, but max_trains is 4.",
            Of([Track(0, 1, least: 5), Track(1, 2, most: 4)], trips, [Line(1, 0, 1, 2)]));

        void AssertReason(string reason, Scenario scenario)
        {
            LinePlanResult result = Solve(scenario, new LinePlanOptions { Solver = solver });
            Assert.Equal(
                (SolveStatus.Infeasible, StopReason.Completed, 0), (result.Outcome.Status, result.Outcome.StoppedBy, result.Plans.Count));
            Assert.Contains(reason, result.Outcome.Reason);
        }
    }

    [Theory]
    [InlineData(MipSolver.Highs)]
    [InlineData(MipSolver.Scip)]
    public void CancellingKeepsTheBestPlanSoFar(MipSolver solver)
    {
        using var cancellation = new CancellationTokenSource();
        var options = new LinePlanOptions { Solver = solver, CostGoal = 100, CostWeight = 1000 };

        LinePlanResult result = LinePlanner.Solve(
            HpcTransit.Formats.ScenarioReader.Read(
                "example:rail"), options, new CancelOnFirstPlan(cancellation, solver), cancellation.Token);

        Assert.Equal((SolveStatus.Feasible, StopReason.Interrupted), (result.Outcome.Status, result.Outcome.StoppedBy));
        Assert.True(Assert.Single(result.Plans).IsFeasible);
        Assert.InRange(5450, result.Bound.Value, result.Objective.Value);
    }

    private static LinePlanResult Solve(Scenario scenario, LinePlanOptions options) =>
        LinePlanner.Solve(scenario, options, cancellation: TestContext.Current.CancellationToken);

    private static (double Cost, double Indirect) Figures(CheckedLinePlan plan) =>
        (plan.Cost, Math.Round(plan.Passengers - plan.DirectPassengers, 3));

    private static IEnumerable<CheckedLinePlan> EveryPlan(Scenario scenario)
    {
        var problem = new LineProblem(scenario, hours: 20, _ => { });
        var checker = new LinePlanChecker(scenario, scenario.Fleets, hours: 20);
        return Enumerable.Range(0, 1 << (2 * problem.Services.Length))
            .Select(code => new Seating(problem, [.. problem.Services.Select((_, service) => (code >> (2 * service)) & 3)]))
            .Where(seating => checker.Check(seating.ToPlan([])).IsFeasible)
            .Select(seating => checker.Check(seating.ToPlan(seating.Best(seconds: 60))));
    }

    private static double DirectOnEmptyTrains(Scenario city, TrainService[] services)
    {
        var traffic = new RailTraffic(city);
        int[][] runs =
            [.. services.SelectMany(service => new int[][] { [.. service.Stops], traffic.IsDirected ? [] : [.. service.Stops.Reverse()] })];
        IEnumerable<int> stops = Enumerable.Range(0, city.Network.StopCount);
        return stops.Sum(from => stops
            .Where(to => runs.Any(run => run.AsSpan().IndexOf(traffic.PathsFrom(from).To(to)) >= 0))
            .Sum(to => traffic.MilliTrips(from, to))) / 1000.0;
    }

    private sealed class CancelOnFirstPlan(CancellationTokenSource cancellation, MipSolver solver) : IProgress<SolveProgress>
    {
        private int _reports;

        // The first report of a plan comes just before the next programme starts, and HiGHS sends the second from within it.
        public void Report(SolveProgress value)
        {
            if (value.Best is not null && ++_reports == (solver == MipSolver.Highs ? 2 : 1))
                cancellation.Cancel();
        }
    }
}
