using HpcTransit.Kernels;
using HpcTransit.Kernels.Scalar;
using HpcTransit.Kernels.Simd.CostSketch;
using HpcTransit.Model;
using HpcTransit.Packing;
using HpcTransit.Passengers.Costs;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Kernels;

/// <summary>However its lines have changed, a cost sketch must give the sums that the plain kernel gives for its pairs.</summary>
public sealed class CostSketchTests
{
    private const int Lines = 12, MostCalls = 14, Changes = 80;

    [Theory]
    [InlineData(9, 120, 60, true, true)]
    [InlineData(16, 0, 60, true, true)]
    [InlineData(31, 60, 60, false, true)]
    [InlineData(32, 600, 1, false, true)]
    [InlineData(33, 300, 60, true, false)]
    [InlineData(70, 300, 1, false, false)]
    [InlineData(70, 180, 60, true, true)]
    public void EveryChangeScoresAsThePlainKernelDoes(int stops, int longestSeconds, int tickSeconds, bool symmetric, bool withCapacities)
    {
        InstructionSetTests.AssertSwitchTookEffect();
        var random = new Random(stops + longestSeconds);
        Scenario city = WithSomeLengths(random, RandomCities.Scenario(random, stops, longestSeconds, tickSeconds, symmetric));
        (PackedScenario packed, PackedCosts costs) = CostCases.Pack(city, CostCases.Rules(random, city, withCapacities));
        CostInstance instance = costs.Instance;
        if (withCapacities)
            instance = With(instance, instance.ServingOrder.Value, [.. instance.Capacities.Select(room => room / (1 + random.Next(20)))]);

        int settled = AssertChangesMatch(random, packed, instance, instance.ServingOrder.Value);
        AssertChangesMatch(random, packed, instance, new DemandThinner(instance, packed.Journeys.RowsOfStops()).Thin(3 * stops, 0.4));

        Assert.Equal(withCapacities, settled > 0);
    }

    [Fact]
    public void RidesPastSixteenBitsAreComparedMoreCoarsely()
    {
        var random = new Random(1);
        Scenario city = RandomCities.Scenario(random, 30, longestSeconds: 70_000, tickSeconds: 1, symmetric: false);
        (PackedScenario packed, PackedCosts costs) = CostCases.Pack(city, CostCases.Rules(random, city, withCapacities: false));
        PlanBatch plan = packed.Pack([RandomCities.Plan(random, city.Network, Lines, MostCalls)]);
        CostScore exact = Plain(costs.Instance, plan);

        CostScore Sketched(long rideTicks) => ICostSketch
            .Create(costs.Instance, RideScale.Of(rideTicks, costs.Instance.PenaltyTicks), Lines, MostCalls)
            .Load(plan[0], costs.Instance.ServingOrder.Value);

        Assert.Equal(1, (double)Sketched(70_000 * MostCalls).RideTicks / exact.RideTicks, 0.001);
        Assert.Equal(exact.Served, Sketched(1000).Served);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(40)]
    [InlineData(400)]
    public void ThinnedDemandKeepsAllTripsAndFavoursNoPair(int count)
    {
        const int Draws = 2000;
        var random = new Random(count);
        Scenario city = RandomCities.Scenario(random, 30, wholeTrips: false);
        (PackedScenario packed, PackedCosts costs) = CostCases.Pack(city, CostCases.Rules(random, city));
        TripPair[] all = costs.Instance.ServingOrder.Value;
        var thinner = new DemandThinner(costs.Instance, packed.Journeys.RowsOfStops());
        Dictionary<(int, int), int> ranks = all.Index().ToDictionary(pair => (pair.Item.From, pair.Item.To), pair => pair.Index);
        double[] meanTrips = new double[all.Length];

        for (int draw = 0; draw < Draws; draw++)
        {
            TripPair[] thinned = thinner.Thin(count, (draw + 0.5) / Draws);
            int[] order = Array.ConvertAll(thinned, pair => ranks[(pair.From, pair.To)]);
            Assert.InRange(thinned.Length, 1, count);
            Assert.Equal(costs.Instance.TotalTrips, thinned.Sum(pair => pair.Trips));
            Assert.True(order.Zip(order.Skip(1)).All(two => two.First < two.Second));
            foreach ((int rank, TripPair pair) in order.Zip(thinned))
                meanTrips[rank] += (double)pair.Trips / Draws;
        }

        double tolerance = 2.0 * costs.Instance.TotalTrips / count / Draws;
        Assert.All(all.Zip(meanTrips), pair => Assert.Equal(pair.First.Trips, pair.Second, tolerance));
        Assert.Same(all, thinner.Thin(all.Length, 0.5));
    }

    /// <summary>Keeps, undoes and loads changes at random, and gives how many had to be settled.</summary>
    private static int AssertChangesMatch(Random random, PackedScenario packed, CostInstance instance, TripPair[] pairs)
    {
        Network network = packed.Scenario.Network;
        CostInstance plain = With(instance, pairs, instance.Capacities);
        ICostSketch sketch = ICostSketch.Create(instance, RideScale.Of(600 * MostCalls, instance.PenaltyTicks), Lines, MostCalls);

        // A kept line may call at a stop twice. This one turns back, so that each of its rides has a twin.
        Line[] lines = [.. RandomCities.Plan(random, network, Lines, MostCalls).Lines];
        lines[0] = new Line([.. lines[0].Stops.Take(MostCalls - 1), lines[0].Stops.Take(MostCalls - 1).SkipLast(1).Last()]);
        (int first, int second, int settled) = (1, ICostSketch.NoLine, 0);
        Assert.Equal(Plain(plain, Pack(lines)), sketch.Load(Pack(lines)[0], pairs));
        for (int change = 0; change < Changes; change++)
        {
            if (random.Next(3) == 0)
                (first, second) = (1 + random.Next(Lines - 1), 1 + random.Next(Lines - 1));
            second = second == first || random.Next(4) == 0 ? ICostSketch.NoLine : second;
            int[] focus = second == ICostSketch.NoLine ? [first] : [first, second];
            Line[] changed = [.. lines.Select((line, index) => focus.Contains(index) ? Vary(line) : line)];
            CostScore exact = Plain(plain, Pack(changed));
            if (random.Next(8) == 0)
            {
                Assert.Equal(exact, sketch.Load(Pack(lines = changed)[0], pairs));
                continue;
            }

            CostScore guess = sketch.Try(first, second, Pack([.. focus.Select(index => changed[index])])[0]);
            bool isJudged = sketch.IsSettled || random.Next(4) > 0;
            settled += isJudged && !sketch.IsSettled ? 1 : 0;
            if (isJudged)
                Assert.Equal(exact, sketch.IsSettled ? guess : sketch.Settle());
            if (isJudged && random.Next(2) == 0)
            {
                sketch.Keep();
                lines = changed;
            }
            else
            {
                sketch.Undo();
            }
        }

        return settled;

        PlanBatch Pack(Line[] plan) => packed.Pack([new Plan(plan)]);

        Line Vary(Line line) => random.Next(4) switch
        {
            0 when line.Stops.Count > 2 => new Line(line.Stops.Skip(1)),
            1 when line.Stops.Count > 2 => new Line(line.Stops.Reverse().Skip(1)),
            _ => RandomCities.Line(random, network, MostCalls),
        };
    }

    private static CostScore Plain(CostInstance instance, PlanBatch plan)
    {
        var scores = new CostScore[1];
        new ScalarCostKernel(instance).Score(plan, scores);
        return scores[0];
    }

    private static Scenario WithSomeLengths(Random random, Scenario city) => new(
        new Network(city.Network.Stops, city.Network.Links.Select(link => link with { LengthKm = random.Next(2) > 0 ? 1.5 : null })),
        city.Demand);

    private static CostInstance With(CostInstance instance, TripPair[] pairs, long[] capacities) => new()
    {
        Trips = instance.Trips,
        ServingOrder = new Lazy<TripPair[]>(pairs),
        Capacities = capacities,
        TotalTrips = instance.TotalTrips,
        PenaltyTicks = instance.PenaltyTicks,
        LengthStarts = instance.LengthStarts,
        Lengths = instance.Lengths,
        Rule = instance.Rule,
    };
}
