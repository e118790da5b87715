using HpcTransit.Checking;
using HpcTransit.Compute;
using HpcTransit.Kernels;
using HpcTransit.Model;
using HpcTransit.Packing;
using HpcTransit.Passengers.Costs;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Kernels;

/// <summary>One suite for every form of the cost kernel: each must give the checker's sums, bit for bit.</summary>
public sealed class CostKernelTests
{
    private const int MostEmulatedStops = 9;

    public static TheoryData<KernelForm> Forms => KernelForms.All;

    [Theory]
    [MemberData(nameof(Forms))]
    public void MandlsPlanCostsWhatIsKnown(KernelForm form)
    {
        foreach ((
            double everywhere, double atStop8, double cost, int fleet, double unserved) in CostCases.MandlRows.Select(row => row.Data))
        {
            (PackedScenario packed, PackedCosts costs) = CostCases.Pack(CostCases.Mandl, CostCases.MandlRules(everywhere, atStop8));

            CostScore score = CostKernels.Of(costs.Instance).Score(form, packed.Pack([CostCases.Mandl1980]))[0];

            Assert.Equal(cost, costs.Cost(score), 2);
            Assert.Equal(fleet, score.Buses);
            Assert.Equal(unserved, 100.0 * costs.Unserved(score) / costs.Instance.TotalTrips, 4);
        }
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void SizesAroundEveryVectorWidth(KernelForm form)
    {
        var random = new Random(1);
        foreach (int stops in (int[])[2, 3, 8, 9, 15, 16, 17, 32, 33, 63, 64, 65, 127, 128, 129, 170])
        {
            int tickSeconds = stops % 2 == 0 ? 1 : 60;
            AssertMatchesChecker(form, random, RandomCities.Scenario(random, stops, 300, tickSeconds, symmetric: stops % 3 == 0));
        }
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void TiesInTimeAndInDemand(KernelForm form)
    {
        var random = new Random(2);
        foreach (int stops in (int[])[8, 20, 21, 22, 40])
            AssertMatchesChecker(form, random, RandomCities.Scenario(random, stops, stops == 20 ? 0 : 60, symmetric: false, mostTrips: 3));
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void LongRidesAndHeavyFractionalDemand(KernelForm form)
    {
        var random = new Random(3);
        foreach (int longest in (int[])[50, 100, 200, 400, 800, 30_000, 50_000, 70_000])
        {
            int stops = longest == 70_000 ? 9 : 30;
            AssertMatchesChecker(form, random, RandomCities.Scenario(random, stops, longest, 1, false, mostTrips: 2e5, wholeTrips: false));
        }
    }

    [Theory]
    [MemberData(nameof(KernelForms.Quick), MemberType = typeof(KernelForms))]
    public void JourneysTooLongForThirtyTwoBitKeys(KernelForm form)
    {
        // A GPU's keys of journeys need their top bit on the shorter row of stops, and 64 bits on the longer.
        foreach (int stops in (int[])[64, 100])
        {
            var links = Enumerable.Range(1, stops - 1).Select(stop => new Link(stop - 1, stop, Limits.LinkMinutes - (1 / 60.0)));
            Scenario flat = RandomCities.Scenario(new Random(4), stops);
            var scenario = new Scenario(new Network(flat.Network.Stops, links), flat.Demand);
            Plan plan = new([new Line(Enumerable.Range(0, 40)), new Line(Enumerable.Range(30, stops - 30))]);

            AssertMatchesChecker(form, scenario, CostCases.Rules(new Random(4), scenario), [plan]);
        }
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void SomeLinksHaveLengths(KernelForm form)
    {
        var random = new Random(5);
        Scenario city = RandomCities.Scenario(random, 9, symmetric: false);
        IEnumerable<Link> links = city.Network.Links.Select(
            link => link with { LengthKm = random.Next(3) > 0 ? 3 * random.NextDouble() : null });

        AssertMatchesChecker(form, random, new Scenario(new Network(city.Network.Stops, links), city.Demand));
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void LinesThatRepeatStops(KernelForm form)
    {
        var random = new Random(6);
        Scenario scenario = RandomCities.Scenario(random, 9, longestSeconds: 120, symmetric: false);
        Plan[] plans = [.. Enumerable.Range(0, form == KernelForm.Emulator ? 3 : 30).Select(_ => new Plan([Wander(), Wander(), Wander()]))];

        AssertMatchesChecker(form, scenario, CostCases.Rules(random, scenario), plans);

        Line Wander()
        {
            List<int> stops = [random.Next(9)];
            while (stops.Count < 7)
                stops.Add(random.GetItems(scenario.Network.HopsFrom(stops[^1]), 1)[0].To);
            return new Line(stops);
        }
    }

    [Theory]
    [MemberData(nameof(KernelForms.Quick), MemberType = typeof(KernelForms))]
    public void ScoringAllocatesNothingOnceWarm(KernelForm form)
    {
        var random = new Random(7);
        Scenario scenario = RandomCities.Scenario(random, 40);
        (PackedScenario packed, PackedCosts costs) = CostCases.Pack(scenario, CostCases.Rules(random, scenario));
        PlanBatch batch = packed.Pack(RandomPlans(random, scenario.Network));
        var scores = new CostScore[batch.Count];
        using IKernel<PlanBatch, CostScore> kernel = CostKernels.Of(costs.Instance).Create(form);
        kernel.Score(batch, scores);

        Assert.Equal(0, Allocations.LeastOf(() => kernel.Score(batch, scores)));
    }

    // Plans that fill stops alternate with plans that do not, as a kernel adapts to the plan before.
    private static Plan[] RandomPlans(Random random, Network network) =>
    [
        RandomCities.Plan(random, network, 2 + (network.StopCount / 3), 16),
        new Plan([]),
        RandomCities.Plan(random, network, 2, 30),
        RandomCities.Plan(random, network, network.StopCount + 3, 6),
    ];

    private static void AssertMatchesChecker(KernelForm form, Random random, Scenario scenario)
    {
        if (form == KernelForm.Emulator && scenario.Network.StopCount > MostEmulatedStops)
            return;
        foreach (bool withCapacities in (bool[])[false, true])
            AssertMatchesChecker(form, scenario, CostCases.Rules(random, scenario, withCapacities), RandomPlans(random, scenario.Network));
    }

    private static void AssertMatchesChecker(KernelForm form, Scenario scenario, PlanRules rules, Plan[] plans)
    {
        (PackedScenario packed, PackedCosts costs) = CostCases.Pack(scenario, rules);
        foreach ((Plan plan, CostScore score) in plans.Zip(CostKernels.Of(costs.Instance).Score(form, packed.Pack(plans))))
        {
            var check = new CostCheck(scenario, plan, rules, rules.Cost);
            Assert.Equal(CheckersSums(check, rules, packed.SecondsPerTick), score with { PlaceMetres = 0, PlaceUnmeasuredTicks = 0 });
            Assert.Equal(check.Assignment.Unserved, costs.Unserved(score));
            Assert.Equal(check.Cost.Total, costs.Cost(score), 0.005 + (1e-13 * check.Cost.Total));
            Assert.Equal(check.Violations().Any(), costs.Excess(score) > 0);
        }
    }

    // The checker keeps km in floating point, so the two sums of distance are compared through the cost.
    private static CostScore CheckersSums(CostCheck check, PlanRules rules, int secondsPerTick)
    {
        ServiceOptions service = rules.Service;
        long mostPlaces = service.MilliTripsAt(rules.Cost.MaxFrequency.Value);
        return new CostScore
        {
            Boardings = check.Lines.Sum(line => line.Boardings),
            Transfers = check.Assignment.Loads.Transfers.Sum(),
            RideTicks = check.Lines.Sum(line => (long)(line.RideSeconds / secondsPerTick)),
            Waits = check.Lines.Sum(line => (long)(((Int128)line.Boardings << CostScore.WaitBits) / Math.Max(1, line.Offered(service)))),
            PlaceSeconds = check.Lines.Sum(line => line.Offered(service) * (line.RoundTripSeconds + service.RoundTripLayoverSeconds)),
            Buses = check.Service.Fleet,
            ExcessPlaces = check.Lines.Sum(line => Math.Max(0, line.Offered(service) - mostPlaces)),
        };
    }
}
