using HpcTransit.Kernels;
using HpcTransit.Kernels.Simd.Incremental;
using HpcTransit.Model;
using HpcTransit.Packing;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Kernels;

public sealed class IncrementalJourneyKernelTests
{
    public IncrementalJourneyKernelTests() => InstructionSetTests.AssertSwitchTookEffect();

    [Theory]
    [InlineData(600, 60, 300)]
    [InlineData(120, 60, 0)]
    [InlineData(120, 60, 60)]
    [InlineData(2400, 60, 300)]
    [InlineData(600, 1, 300)]
    [InlineData(70_000, 1, 300)]
    public void AddingLinesToABaseEqualsTheChecker(int longestSeconds, int tickSeconds, int penaltySeconds)
    {
        var random = new Random(longestSeconds + penaltySeconds);
        int scored = 0, scoredOnBaseInPieces = 0;
        foreach (int stops in (int[])[5, 8, 12, 16, 17, 24, 33, 64, 65, 130])
        {
            Scenario scenario = RandomCities.Scenario(random, stops, longestSeconds, tickSeconds, symmetric: random.Next(2) == 0);
            var packed = new PackedScenario(scenario, penaltySeconds);
            var incremental = new IncrementalJourneys(packed.Journeys);
            for (int round = 0; round < 300 / stops; round++)
            {
                List<Line> lines = ConnectedLines(random, scenario.Network);
                Line[] taken = [.. lines.TakeLast(1 + (round % 2))];
                var rest = new Plan(lines.SkipLast(taken.Length));
                incremental.SetBase(packed.Pack([rest])[0]);
                bool inPieces = JourneyKernelTests.CheckersScore(packed, rest).UnreachedWeight > 0;
                for (int variant = 0; variant < 5; variant++)
                {
                    Line[] added = [.. taken.Take(variant % 3), RandomCities.Line(random, scenario.Network, 25)];
                    if (!incremental.TryScoreWith(packed.Pack([new Plan(added)])[0], out JourneyScore score))
                        continue;
                    Assert.Equal(JourneyKernelTests.CheckersScore(packed, new Plan([.. rest.Lines, .. added])), score);
                    scored++;
                    scoredOnBaseInPieces += inPieces ? 1 : 0;
                }
            }
        }

        Assert.InRange(scored, 400, int.MaxValue);
        Assert.InRange(scoredOnBaseInPieces, 200, int.MaxValue);
    }

    [Fact]
    public void AllocatesNothingOnceWarm()
    {
        var random = new Random(3);
        var packed = new PackedScenario(RandomCities.Scenario(random, 70), 300);
        List<Line> lines = ConnectedLines(random, packed.Scenario.Network);
        PlanBatch plans = packed.Pack([new Plan(lines.SkipLast(1)), new Plan(lines.TakeLast(1))]);
        var incremental = new IncrementalJourneys(packed.Journeys);
        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            incremental.SetBase(plans[0]);
            incremental.TryScoreWith(plans[1], out _);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.NotEqual(0, Allocated());
        Assert.Equal(0, Allocated());
    }

    private static List<Line> ConnectedLines(Random random, Network network)
    {
        var lines = new List<Line>();
        for (var parts = new DisjointSets(network.StopCount); parts.Count > 1;)
        {
            Line line = RandomCities.Line(random, network, 10);
            int before = parts.Count;
            foreach (int stop in line.Stops)
                parts.Join(line.Stops[0], stop);
            if (parts.Count < before)
                lines.Add(line);
        }

        return lines;
    }
}
