using HpcTransit.Checking;
using HpcTransit.Compute;
using HpcTransit.Kernels;
using HpcTransit.Kernels.Strategies;
using HpcTransit.Model;
using HpcTransit.Packing;
using HpcTransit.Passengers.DoorToDoor.Routing;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Kernels;

public sealed class PriceKernelTests
{
    private const float LossWeight = 4;

    public static TheoryData<KernelForm> Forms => KernelForms.Quick;

    // Stop 0 has a bus every 10 minutes that takes 30 to stop 2: 60 ÷ 6 + 30 = 40. One every 15 that takes 20 makes it 32.
    [Theory]
    [MemberData(nameof(Forms))]
    public void ALineBesideAnotherIsWorthWhatItTakesOffTheWait(KernelForm form) => StrategyKernelTests.AssertClose(
        10 * 8, PriceOf(form, Town((0, 2, 10), new Pattern([0, 2], [0, 30], 6)), new Pattern([0, 2], [0, 20], 4)));

    // From the longest trip, 180, to 60 ÷ 4 + 20.
    [Theory]
    [MemberData(nameof(Forms))]
    public void ALineToTheUnservedIsWorthAllButItsOwnWaitAndRide(KernelForm form) => StrategyKernelTests.AssertClose(
        10 * 145, PriceOf(form, Town((0, 2, 10), new Pattern([1, 2], [0, 30], 6)), new Pattern([0, 2], [0, 20], 4)));

    [Theory]
    [MemberData(nameof(Forms))]
    public void ThoseWhoChangeAtAStopCountThere(KernelForm form)
    {
        Scenario town = Town((0, 2, 10), new Pattern([0, 1], [0, 5], 6), new Pattern([1, 2], [0, 30], 6));

        StrategyKernelTests.AssertClose(10 * 8, PriceOf(form, town, new Pattern([1, 2], [0, 20], 4)));
        Assert.Equal(0, PriceOf(form, town, new Pattern([1, 2], [0, 20], 4) { NoBoarding = [0] }));
        Assert.Equal(0, PriceOf(form, town, new Pattern([1, 2], [0, 41], 4)));
    }

    // Today takes 30. The plan's 40 is 5 beyond the allowance, and the line makes those 5 good.
    [Theory]
    [MemberData(nameof(Forms))]
    public void ALossThatIsMadeGoodCountsMore(KernelForm form)
    {
        Scenario today = Town((0, 2, 10), new Pattern([0, 2], [0, 20], 6)), plan = Town((0, 2, 10), new Pattern([0, 2], [0, 30], 6));
        DoorToDoorFigures figures = new PlanChecker(today).Check(today.Today).DoorToDoor;

        float price = PriceOf(form, plan, new Pattern([0, 2], [0, 20], 4), figures);

        StrategyKernelTests.AssertClose(10 * (8 + (LossWeight * 5)), price);
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void PricesFollowTheCheckersGainsAndEveryFormAgrees(KernelForm form)
    {
        (double priced, double gained, double missed) = (0, 0, 0);
        for (int seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            (Scenario city, PlanRules rules) = WalkingCities.Random(random, 10 + random.Next(30), 2 + random.Next(50), hasTies: false);
            StrategyInstance instance = PackedStrategies.Of(city, rules);
            Pattern[] patterns = [.. city.Today.Lines[0].Patterns];
            Line[] rest = [.. city.Today.Lines.Skip(1)];
            PriceBatch offers = Offers(instance, FlowsOf(instance, new Plan(rest), city), patterns);

            float[] prices = StrategyKernels.Pricing(instance).Score(form, offers);

            float[] scalar = StrategyKernels.Pricing(instance).Score(KernelForm.Scalar, offers);
            Assert.All(scalar.Zip(prices), pair => StrategyKernelTests.AssertClose(pair.First, pair.Second));
            Assert.True(form != KernelForm.Simd || scalar.SequenceEqual(prices));
            foreach ((Pattern pattern, float price) in patterns.Zip(prices))
            {
                double gain = TripMinutes(rest) - TripMinutes([.. rest, WalkingCities.LineOf(pattern)]);
                Assert.True(gain > 0 || price < 1e-2);
                (priced, gained, missed) = (priced + price, gained + gain, missed + Math.Abs(gain - price));
            }

            double TripMinutes(Line[] lines) =>
                new PlanChecker(city, rules, 1).Check(new Plan(lines)).DoorToDoor.Zones.Sum(zone => zone.Trips * (zone.PerceivedTime ?? 0));
        }

        Assert.True(priced < gained && missed < 0.5 * gained, $"Prices {priced}, gains {gained}, differences {missed}.");
    }

    [Fact]
    public void AWarmKernelAllocatesNothing()
    {
        (Scenario city, PlanRules rules) = WalkingCities.Random(new Random(5), 30, 40, hasTies: false);
        StrategyInstance instance = PackedStrategies.Of(city, rules);
        using IKernel<PriceBatch, float> kernel = StrategyKernels.Pricing(instance).Simd();
        PriceBatch offers = Offers(instance, FlowsOf(instance, city.Today, city), [.. city.Today.Lines[0].Patterns]);
        float[] prices = kernel.ScoresOf(offers);

        Assert.Equal(0, Allocations.LeastOf(() => kernel.Score(offers, prices)));
    }

    internal static PriceBatch Offers(StrategyInstance city, StrategyFlows flows, Pattern[] patterns)
    {
        var catchments = new CatchmentFinder(city.AccessByStop, city.ZoneCount);
        return new PriceBatch(0, city.TileCount, LossWeight, [.. patterns.Select(pattern => new PriceJob(
            flows, new(catchments.Priced(PackedStrategies.Calls([pattern with { Frequency = 1 }])), (float)pattern.Frequency)))]);
    }

    private static StrategyFlows FlowsOf(StrategyInstance instance, Plan plan, Scenario city)
    {
        var job = new StrategyJob(PackedStrategies.Calls(plan, city), 0, instance.TileCount) { Flows = new(instance, instance.TileCount) };
        StrategyKernels.Of(instance).Score(KernelForm.Scalar, new StrategyBatch([job]));
        return job.Flows;
    }

    private static Scenario Town((int, int, double) trips, params Pattern[] patterns) =>
        WalkingCities.Of(3, Walks.None(3), WalkingCities.Trips(3, trips), [.. patterns.Select(pattern => WalkingCities.LineOf(pattern))]);

    private static float PriceOf(KernelForm form, Scenario town, Pattern pattern, DoorToDoorFigures today = null)
    {
        StrategyInstance city = PackedStrategies.Of(town, new PlanRules());
        city = today is null ? city : PackedStrategies.WithToday(city, today);
        return StrategyKernels.Pricing(city).Score(form, Offers(city, FlowsOf(city, town.Today, town), [pattern]))[0];
    }
}
