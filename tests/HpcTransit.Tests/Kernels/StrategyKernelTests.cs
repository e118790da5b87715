using HpcTransit.Checking;
using HpcTransit.Compute;
using HpcTransit.Kernels;
using HpcTransit.Kernels.Gpu;
using HpcTransit.Kernels.Strategies;
using HpcTransit.Model;
using HpcTransit.Packing;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Kernels;

public sealed class StrategyKernelTests
{
    private const int Lanes = StrategyInstance.TileSize;

    public static TheoryData<KernelForm> Forms => KernelForms.Quick;

    [Theory]
    [MemberData(nameof(Forms))]
    public void TimesAreTheCheckersWithLoopsZeroTimesAndTies(KernelForm form)
    {
        int served = 0, unserved = 0;
        foreach (Scored run in Runs(form, hasTies: true).Concat(Runs(form, hasTies: false)))
        {
            double trips = run.Checked.Zones.Sum(zone => zone.Trips);
            AssertClose(run.Checked.PerceivedTime.Value, run.Score.TripMinutes / trips);
            AssertClose(run.Checked.UnservedPercent.Value, 100 * run.Score.Unserved / trips);
            foreach ((int lane, int destination) in run.City.Destinations.Index())
            {
                for (int origin = 0; origin < run.City.ZoneCount; origin++)
                {
                    float minutes = run.Flows.Minutes[Cell(lane, origin, run.City.ZoneCount)];
                    AssertClose(run.Checked.MinutesBetween(origin, destination), minutes);
                    _ = minutes < run.City.LongestTrip ? served++ : unserved++;
                }
            }
        }

        Assert.True(served > 10_000 && unserved > 10_000);
    }

    // Where two ways tie, each may rightly take either. A pattern that halts twice at a stop is no tie, and occurs.
    [Theory]
    [MemberData(nameof(Forms))]
    public void LoadsAreTheCheckers(KernelForm form)
    {
        double transfers = 0;
        foreach (Scored run in Runs(form, hasTies: false))
        {
            int first = 0;
            foreach (LoadedPattern loaded in run.Checked.Lines.SelectMany(line => line.Patterns))
            {
                Assert.All(loaded.Loads.Append(0), (load, at) => AssertClose(load, run.Job.Onward[first + at]));
                first += loaded.Loads.Length + 1;
            }

            Assert.All(run.Checked.Stops, (stop, index) => AssertClose(
                stop.Transfers,
                run.City.Destinations.Select((_, lane) => run.Flows.Transferring[Cell(lane, index, run.City.StopCount)]).Sum()));
            Assert.All(run.Checked.Stops.Zip(run.Job.Transfers), stop => AssertClose(stop.First.Transfers, stop.Second));
            transfers += run.Checked.TransfersPerTrip ?? 0;
        }

        Assert.True(transfers > 5);
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void LossesAgainstTodayAreTheCheckers(KernelForm form)
    {
        StrategyScore all = default;
        foreach (Scored today in Runs(form, hasTies: false))
        {
            var plan = new Plan(today.Scenario.Today.Lines.Skip(1));
            DoorToDoorFigures figures = new PlanChecker(today.Scenario, today.Rules, 1).Check(plan).DoorToDoor;
            double trips = figures.Zones.Sum(zone => zone.Trips);

            var job = new StrategyJob(PackedStrategies.Calls(plan, today.Scenario), 0, today.City.TileCount);
            StrategyInstance city = PackedStrategies.WithToday(today.City, today.Checked);
            StrategyScore score = StrategyKernels.Of(city).Score(form, new StrategyBatch([job]))[0];

            AssertClose(figures.MeanLoss.Value, score.Loss / trips);
            AssertClose(figures.WorseOff.Value, 100 * score.WorseOff / trips);
            AssertClose(figures.NewlyUnserved.Value, 100 * score.Stranded / trips);
            all += score;
        }

        Assert.True(all is { Loss: > 100, WorseOff: > 10, Stranded: > 10 });
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void AWarmStartFromLessServiceGivesTheColdScoreAndLoads(KernelForm form)
    {
        int improved = 0;
        foreach (Scored cold in Runs(form, hasTies: false))
        {
            PackedCall[] fewer = [.. PackedStrategies.Calls(new Plan(cold.Scenario.Today.Lines.Skip(1)), cold.Scenario)
                .Select(call => call with { Frequency = call.Frequency * 0.75f })];
            var start = new StrategyJob(fewer, 0, cold.City.TileCount) { Flows = new StrategyFlows(cold.City, cold.City.TileCount) };
            StrategyJob warm = cold.Job with { Flows = null, Onward = null, Transfers = null, Start = start.Flows };
            StrategyJob loaded = warm with { Onward = new float[warm.Calls.Length] };

            StrategyScore[] scores = StrategyKernels.Of(cold.City).Score(form, new StrategyBatch([start, warm, loaded]));

            AssertClose(cold.Score.TripMinutes, scores[1].TripMinutes);
            Assert.Equal(scores[1], scores[2]);
            Assert.All(cold.Job.Onward.Zip(loaded.Onward), call => AssertClose(call.First, call.Second));
            improved += scores[1].TripMinutes < 0.99 * scores[0].TripMinutes ? 1 : 0;
        }

        Assert.True(improved > 20);
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void WithTiesNobodyIsLostOrRidesOnForEver(KernelForm form) => Assert.All(Runs(form, hasTies: true), run =>
    {
        double riding = run.Job.Calls.Skip(1).Zip(run.Job.Onward, (next, load) => load == 0 ? 0 : (double)load * next.Minutes).Sum();
        double waiting = run.Flows.Transferring.Zip(run.Flows.Frequency, (trips, frequency) => trips == 0 ? 0 : trips / frequency).Sum();
        Assert.DoesNotContain(run.Job.Calls.Skip(1).Zip(run.Job.Onward), call => call is ({ Minutes: StrategyInstance.Far }, not 0));
        Assert.True(riding + (waiting * run.City.WaitAtOneAnHour) <= run.Score.TripMinutes * (1 + StrategyKernels.Tolerance));
    });

    [Theory]
    [MemberData(nameof(Forms))]
    public void ADelayAtEveryStopIsAHigherTransferPenalty(KernelForm form) => Assert.All(Runs(form, hasTies: false).Take(20), run =>
    {
        Scored dearer = Score(form, run.Scenario, run.Rules with { TransferPenaltyMinutes = run.Rules.TransferPenaltyMinutes + 3 });
        StrategyJob job = run.Job with { TransferDelays = [.. Enumerable.Repeat(3f, run.City.StopCount)] };

        AssertClose(dearer.Score.TripMinutes, StrategyKernels.Of(run.City).Score(form, new StrategyBatch([job]))[0].TripMinutes);
        Assert.All(dearer.Flows.Transferring.Zip(job.Flows.Tables.Transferring), cell => AssertClose(cell.First, cell.Second));
    });

    // Changing at stop 1 takes 10 + 10 + 5 + 10 + 10 minutes, and at stop 2 two more.
    [Theory]
    [MemberData(nameof(Forms))]
    public void ADelayMovesTransfersToAnotherStopAndSparesFirstBoardings(KernelForm form)
    {
        Scenario city = WalkingCities.Of(
            4, Walks.None(4), WalkingCities.Trips(4, (0, 3, 10)), WalkingCities.LineOf(new Pattern([0, 1, 2], [0, 10, 12], 6)),
            WalkingCities.LineOf(new Pattern([1, 3], [0, 10], 6)), WalkingCities.LineOf(new Pattern([2, 3], [0, 10], 6)));
        StrategyInstance instance = PackedStrategies.Of(city, new PlanRules());
        StrategyJob small = Job(instance, city) with { TransferDelays = [9, 1, 0, 0] };
        StrategyJob large = Job(instance, city) with { TransferDelays = [9, 3, 0, 0] };

        StrategyScore[] scores = StrategyKernels.Of(instance).Score(form, new StrategyBatch([small, large]));

        AssertClose(460, scores[0].TripMinutes);
        AssertClose(470, scores[1].TripMinutes);
        AssertClose(10, small.Flows.Tables.Transferring[Cell(0, 1, 4)]);
        AssertClose(10, large.Flows.Tables.Transferring[Cell(0, 2, 4)]);
    }

    [Fact]
    public void EveryWidthGivesTheSameBits()
    {
        foreach (bool hasTies in (bool[])[true, false])
        {
            foreach ((Scored one, Scored many) in Runs(KernelForm.Scalar, hasTies).Zip(Runs(KernelForm.Simd, hasTies)))
            {
                Assert.Equal(one.Score, many.Score);
                Assert.Equal(TablesOf(one.Job), TablesOf(many.Job));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void AVeryHighFrequencyHidesTheWaitButLosesNobody(KernelForm form)
    {
        Scenario city = WalkingCities.Of(
            3, Walks.None(3), WalkingCities.Trips(3, (0, 2, 10)),
            WalkingCities.LineOf(new Pattern([0, 1], [0, 20], 1e12)), WalkingCities.LineOf(new Pattern([1, 2], [0, 30], 1e12)));

        Scored run = Score(form, city, new PlanRules());

        AssertClose(550, run.Score.TripMinutes);
        Assert.All(run.Job.Onward.Zip<float, double>([10, 0, 10, 0]), call => AssertClose(call.Second, call.First));
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void RunsOfTilesAddUpAndAPlanOfNoLinesLeavesWalking(KernelForm form)
    {
        (Scenario city, PlanRules rules) = WalkingCities.Random(new Random(3), 30, 70, hasTies: false);
        Scored whole = Score(form, city, rules);
        StrategyJob job = whole.Job with { Flows = null, Onward = null, Transfers = null };

        StrategyScore[] scores = StrategyKernels.Of(whole.City).Score(form, new StrategyBatch(
            [job with { TileCount = 2 }, job with { FirstTile = 2, TileCount = job.TileCount - 2 }, job with { Calls = [] }]));

        Assert.Equal(whole.Score.TripMinutes, scores[0].TripMinutes + scores[1].TripMinutes, 1e-6);
        DoorToDoorFigures walking = new PlanChecker(city, rules).Check(new Plan([])).DoorToDoor;
        AssertClose(walking.PerceivedTime.Value * walking.Zones.Sum(zone => zone.Trips), scores[2].TripMinutes);
    }

    [Fact]
    public void ADeviceShortOfMemoryTakesAGroupAtATime()
    {
        (Scenario city, PlanRules rules) = WalkingCities.Random(new Random(4), 4, 20, hasTies: false);
        Scored expected = Score(KernelForm.Scalar, city, rules);
        StrategyJob job = Job(expected.City, city);
        using var device = new GpuDevice(KernelForms.TinyProcessor, 1) { ScratchBytes = 1 };

        StrategyKernels.Of(expected.City).AssertDeviceAgrees(device, new StrategyBatch([job]));

        Assert.Equal(2, job.TileCount);
        Assert.All(TablesOf(expected.Job).Zip(TablesOf(job)), cell => AssertClose(cell.First, cell.Second));
    }

    [Fact]
    public void AWarmKernelAllocatesNothing()
    {
        (Scenario city, PlanRules rules) = WalkingCities.Random(new Random(5), 30, 40, hasTies: false);
        StrategyInstance instance = PackedStrategies.Of(city, rules);
        using IKernel<StrategyBatch, StrategyScore> kernel = StrategyKernels.Of(instance).Simd();
        var batch = new StrategyBatch([Job(instance, city)]);
        StrategyScore[] scores = kernel.ScoresOf(batch);

        Assert.Equal(0, Allocations.LeastOf(() => kernel.Score(batch, scores)));
    }

    internal static StrategyJob Job(StrategyInstance instance, Scenario city)
    {
        PackedCall[] calls = PackedStrategies.Calls(city.Today, city);
        return new StrategyJob(calls, 0, instance.TileCount)
        {
            Flows = new StrategyFlows(instance, instance.TileCount),
            Onward = new float[calls.Length],
            Transfers = new float[instance.StopCount],
        };
    }

    internal static float[] TablesOf(StrategyJob job) =>
        [.. job.Flows.Tables.All.SelectMany(table => table), .. job.Onward, .. job.Transfers];

    internal static void AssertClose(double expected, double actual) =>
        Assert.Equal(expected, actual, StrategyKernels.Tolerance * Math.Max(1, Math.Abs(expected)));

    private static int Cell(int lane, int row, int rows) => ((((lane / Lanes) * rows) + row) * Lanes) + (lane % Lanes);

    private static IEnumerable<Scored> Runs(KernelForm form, bool hasTies) => Enumerable.Range(0, 60).Select(seed =>
    {
        var random = new Random(seed);
        (Scenario city, PlanRules rules) = WalkingCities.Random(random, 2 + random.Next(40), 2 + random.Next(50), hasTies);
        return Score(form, city, rules);
    });

    private static Scored Score(KernelForm form, Scenario city, PlanRules rules)
    {
        StrategyInstance instance = PackedStrategies.Of(city, rules);
        StrategyJob job = Job(instance, city);
        StrategyScore score = StrategyKernels.Of(instance).Score(form, new StrategyBatch([job]))[0];
        return new Scored(city, rules, instance, job, score, new PlanChecker(city, rules, 1).Check(city.Today).DoorToDoor);
    }

    private sealed record Scored(
        Scenario Scenario, PlanRules Rules, StrategyInstance City, StrategyJob Job, StrategyScore Score, DoorToDoorFigures Checked)
    {
        public FlowTables Flows => Job.Flows.Tables;
    }
}
