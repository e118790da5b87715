using HpcTransit.Checking;
using HpcTransit.Model;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Checking;

public sealed class CostCheckTests
{
    [Theory]
    [MemberData(nameof(CostCases.MandlRows), MemberType = typeof(CostCases))]
    public void MandlsPlanCostsWhatIsKnown(double everywhere, double atStop8, double cost, int fleet, double unserved)
    {
        CheckedPlan plan = new PlanChecker(CostCases.Mandl, CostCases.MandlRules(everywhere, atStop8)).Check(CostCases.Mandl1980);

        Assert.Equal(cost, plan.Cost.Total, 2);
        Assert.Equal(fleet, plan.Service.Fleet);
        Assert.Equal(unserved, plan.Cost.UnservedPercent, 4);
        Assert.Equal(10_890, plan.Cost.DirectTrips);
        Assert.Equal(unserved < 5, plan.IsFeasible);
    }

    [Fact]
    public void TripsAreConservedAndNoCapacityIsExceeded()
    {
        int filled = 0;
        foreach ((Scenario scenario, Plan plan, PlanRules rules) in RandomCases())
        {
            CheckedPlan result = new PlanChecker(scenario, rules).Check(plan);

            SystemCost cost = result.Cost;
            Assert.Equal(scenario.Demand.TotalTrips, cost.DirectTrips + cost.TransferTrips + cost.UnservedTrips, 1e-6);
            Assert.Equal(cost.DirectTrips + (2 * cost.TransferTrips), result.Service.Lines.Sum(line => line.Boardings), 1e-6);
            Assert.DoesNotContain(result.Service.Transfers.Zip(cost.Capacities), stop => stop.First > stop.Second);
            filled += result.Service.Transfers.Zip(cost.Capacities).Count(stop => stop.First > 0 && stop.First == stop.Second);
        }

        Assert.True(filled > 20, $"Only {filled} capacities were used up.");
    }

    [Fact]
    public void AmpleCapacityEqualsNone()
    {
        foreach ((Scenario scenario, Plan plan, PlanRules rules) in RandomCases())
        {
            double Cost(double? capacity) =>
                new PlanChecker(scenario, rules with { Cost = new CostOptions { TransferCapacity = capacity } }).Check(plan).Cost.Total;

            Assert.Equal(Cost(null), Cost(double.PositiveInfinity));
            Assert.Equal(Cost(null), Cost(scenario.Demand.TotalTrips));
        }
    }

    [Fact]
    public void TheLargerPairTakesTheRoomAndTheRestGoesRoundOrIsLeft()
    {
        // From A or E to D: 2 minutes by B, which has room for 100. Only A has the slow way by C.
        Link[] links = [new(0, 1, 1), new(1, 3, 1), new(0, 2, 5), new(2, 3, 5), new(4, 1, 1)];
        Stop[] stops = [new("A"), new("B") { TransferCapacity = 100 }, new("C") { TransferCapacity = 20 }, new("D"), new("E")];
        var demand = new DemandBuilder(stops.Length);
        demand.Add(0, 3, 60);
        demand.Add(4, 3, 70);
        var checker = new PlanChecker(new Scenario(new Network(stops, links), demand.Build()), new PlanRules { Cost = new CostOptions() });

        CheckedPlan plan = checker.Check(new Plan(links.Select(link => new Line([link.From, link.To]))));

        Assert.Equal([30, 100, 20, 20, 70], plan.Service.Lines.Select(line => line.Boardings));
        Assert.Equal([new UnservedPair(0, 3, 10)], plan.Cost.LargestUnserved);
        Assert.Equal(((100 * 7) + (20 * 15)) / 120.0, plan.Cost.ServedTripMinutes.Value, 9);
        Assert.Equal(7, plan.Metrics.AverageTripTime);
        Assert.Equal([("B", 1.0), ("C", 1.0)], plan.FullStops.Select(stop => (stop.Id, stop.MoreServed.Value)).Order());
    }

    [Fact]
    public void ATripThatAShutStopKeepsOnItsLineCountsAsDirect()
    {
        // From A to C: 7 minutes with a change at B, or 20 by the direct line.
        Link[] links = [new(0, 1, 1), new(1, 2, 1), new(0, 2, 20)];
        var demand = new DemandBuilder(3);
        demand.Add(0, 2, 40);
        var scenario = new Scenario(new Network([new("A"), new("B"), new("C")], links), demand.Build());
        var rules = new PlanRules { Cost = new CostOptions { TransferCapacity = 0 } };

        CheckedPlan plan = new PlanChecker(scenario, rules).Check(new Plan(links.Select(link => new Line([link.From, link.To]))));

        Assert.Equal((20, 100), (plan.Cost.ServedTripMinutes, plan.Cost.DirectPercent));
        Assert.Equal((7, 0), (plan.Metrics.AverageTripTime, plan.Metrics.D0));

        // One trip rides 18 minutes less, and waits 15 more for its second bus.
        Assert.Equal("B", Assert.Single(plan.FullStops).Id);
        Assert.Equal((1000 * 18 / 60.0) - (2000 * 15 / 60.0), plan.FullStops[0].Saving, 6);
    }

    [Fact]
    public void AStopsSavingIsWhatScoringAgainWithOneMoreTransferThereGives()
    {
        List<FullStop> seen = [];
        foreach ((Scenario scenario, Plan plan, PlanRules rules) in RandomCases().Skip(1).Concat(CrowdedCases()))
        {
            CheckedPlan result = new PlanChecker(scenario, rules, 1).Check(plan);
            foreach ((string id, double capacity) in rules.Cost.CapacityAt)
            {
                var raised = rules.Cost with { CapacityAt = new Dictionary<string, double>(rules.Cost.CapacityAt) { [id] = capacity + 1 } };
                SystemCost enlarged = new CostCheck(scenario, plan, rules, raised).Cost;
                FullStop listed = result.FullStops.SingleOrDefault(stop => stop.Id == id);

                Assert.Equal(result.Cost.Total - enlarged.Total, listed?.Saving ?? 0, 1e-12 * result.Cost.Total);
                Assert.Equal(result.Cost.UnservedTrips - enlarged.UnservedTrips, listed?.MoreServed ?? 0, 1e-6);
            }

            Assert.Equal(result.FullStops.OrderByDescending(stop => stop.Saving), result.FullStops);
            seen.AddRange(result.FullStops);
        }

        Assert.InRange(seen.Count(stop => stop.Saving > 0), 10, int.MaxValue);
        Assert.InRange(seen.Count(stop => stop.Saving < 0), 10, int.MaxValue);
        Assert.Contains(seen, stop => stop.MoreServed is > 0 and < 1);
        Assert.Contains(seen, stop => stop.Capacity == 0);
    }

    [Fact]
    public void LengthsLayoverAndLimitsCount()
    {
        var network = new Network([new("A"), new("B"), new("C")], [new Link(0, 1, 10) { LengthKm = 7 }, new Link(1, 2, 15)]);
        var demand = new DemandBuilder(3);
        demand.Add(2, 0, 300);
        var rules = new PlanRules
        {
            Service = new ServiceOptions { LayoverMinutes = 5 },
            Cost = new CostOptions { MaxFleet = 5, MaxFrequency = 5.5 },
        };

        CheckedPlan plan = new PlanChecker(new Scenario(network, demand.Build()), rules).Check(new Plan([new Line([0, 1, 2])]));

        // Six buses an hour on a round trip of one hour and 2 × (7 + 5) km.
        Assert.Equal(2000 * 300 / 12.0, plan.Cost.Waiting, 6);
        Assert.Equal(1000 * 300 * 25 / 60.0, plan.Cost.Riding, 6);
        Assert.Equal(7680 * 6 * 24, plan.Cost.Distance, 6);
        Assert.Equal(5000 * 6, plan.Cost.Vehicles, 6);
        Assert.Equal(
            ["Line 1 needs 6 buses an hour, more than --max-frequency 5.5.", "The plan needs 6 buses, more than --max-fleet 5."],
            plan.Violations);
    }

    [Fact]
    public void IndicativeLoadsAddUpToTheJourneysTimes()
    {
        foreach ((Scenario scenario, Plan plan, PlanRules rules) in RandomCases())
        {
            CheckedPlan result = new PlanChecker(scenario, rules with { Cost = null }).Check(plan);

            double aboard = plan.Lines.Zip(result.Service.Lines).Sum(line => line.First.Stops
                .Zip(line.First.Stops.Skip(1), (from, to) => scenario.Network.FindHop(from, to).Value)
                .Select((hop, at) => (hop.Seconds * line.Second.ForwardLoads[at]) + (hop.ReturnSeconds * line.Second.BackwardLoads[at]))
                .Sum()) / 60;
            double reached = scenario.Demand.TotalTrips * (1 - (result.Metrics.Unreachable / 100));
            double transfers = result.Service.Transfers.Sum();
            Assert.Equal(reached + transfers, result.Service.Lines.Sum(line => line.Boardings), 1e-6);
            Assert.Equal((result.Metrics.AverageTripTime ?? 0) * reached, aboard + (transfers * rules.TransferPenaltyMinutes), 1e-4);
        }
    }

    // Pairs of a fraction of a trip, so that one transfer's room is split and passed on from stop to stop.
    private static IEnumerable<(Scenario, Plan, PlanRules)> CrowdedCases()
    {
        for (int seed = 0; seed < 8; seed++)
        {
            var random = new Random(seed);
            Network network = RandomCities.Scenario(random, 30, symmetric: seed % 2 == 0, wholeTrips: true).Network;
            var demand = new DemandBuilder(network.StopCount);
            for (int pair = 0; pair < 1500; pair++)
                demand.Add(random.Next(network.StopCount), random.Next(network.StopCount), 0.2 * random.NextDouble());
            var scenario = new Scenario(network, demand.Build());
            yield return (scenario, RandomCities.Plan(random, network, 14, 10), CostCases.Rules(random, scenario));
        }
    }

    private static IEnumerable<(Scenario, Plan, PlanRules)> RandomCases()
    {
        for (int seed = 0; seed < 30; seed++)
        {
            var random = new Random(seed);
            int stops = seed == 0 ? 300 : 5 + random.Next(30);
            Scenario scenario = RandomCities.Scenario(random, stops, symmetric: seed % 2 == 0, wholeTrips: seed % 3 == 0);
            yield return (scenario, RandomCities.Plan(
                random, scenario.Network, 2 + random.Next(12), 10), CostCases.Rules(random, scenario));
        }
    }
}
