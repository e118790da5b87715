using HpcTransit.Compute;
using HpcTransit.Kernels;
using HpcTransit.Kernels.Gpu;
using HpcTransit.Model;
using HpcTransit.Packing;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Gpu;

/// <summary>However a batch is cut up to fit a device, the scores stay the same.</summary>
public sealed class SplittingTests
{
    [Fact]
    public void AThousandStopsScoreAlikeOnSimdAndOpenCl()
    {
        (KernelFamily<PlanBatch, JourneyScore> family, PlanBatch batch) = Problem(stops: 1000, plans: 3, lines: 400);

        Assert.Equal(family.Score(KernelForm.Simd, batch), family.Score(KernelForm.OpenCl, batch));
    }

    [Fact]
    public void ADeviceWithLittleOfEverythingGivesTheSameScores()
    {
        using var device = new GpuDevice(
            KernelForms.OpenCl.Accelerator.Device, 1)
        { ScratchBytes = 20_000, SharedBytes = 1024, MostGroupSize = 32 };
        (KernelFamily<PlanBatch, JourneyScore> family, PlanBatch batch) = Problem(stops: 70, plans: 23, lines: 12);

        family.AssertDeviceAgrees(device, batch);
    }

    [Fact]
    public void ThreadsShareADeviceWithBatchesOfChangingSize()
    {
        GpuDevice device = KernelForms.OpenCl;
        var random = new Random(2);
        var packed = new PackedScenario(RandomCities.Scenario(random, 40), 300);
        KernelFamily<PlanBatch, JourneyScore> family = JourneyKernels.Of(packed.Journeys);
        Plan[] plans =
            [.. Enumerable.Range(0, 700).Select(_ => RandomCities.Plan(random, packed.Scenario.Network, random.Next(12), 15))];
        JourneyScore[] expected = family.Score(KernelForm.Simd, packed.Pack(plans));

        Parallel.For(0, 4, thread =>
        {
            using IKernel<PlanBatch, JourneyScore> kernel = family.Gpu(device);
            foreach (int count in (int[])[1, 0, 690, 5, 300])
                Assert.Equal(expected.Skip(thread).Take(count), kernel.ScoresOf(packed.Pack(plans.Skip(thread).Take(count))));
        });
    }

    [Fact]
    public void ALaunchGrowsWhileItIsShortAndShrinksWhenItIsLong()
    {
        var pace = new LaunchPace(groupsToFill: 10);
        int[] launches = [.. ((double[])[0, 5, 50, 0]).Select(seconds =>
        {
            int groups = pace.GroupsAtOnce(new GpuGrid(1000, 32));
            pace.Observe(TimeSpan.FromSeconds(seconds));
            return groups;
        })];

        Assert.Equal([10, 84, 20, 10], launches);
    }

    [Fact]
    public void AnArrayThatNoDeviceHoldsIsRefusedWithItsSize() =>
        Assert.Contains("4,096 MB", Assert.Throws<NotSupportedException>(() => KernelForms.Emulator.RequireRoomFor(1L << 32)).Message);

    private static (KernelFamily<PlanBatch, JourneyScore>, PlanBatch) Problem(int stops, int plans, int lines)
    {
        var random = new Random(1);
        Scenario scenario = RandomCities.Scenario(random, stops, tickSeconds: 1, symmetric: false);
        var packed = new PackedScenario(scenario, 300);
        return (JourneyKernels.Of(packed.Journeys),
            packed.Pack(Enumerable.Range(0, plans).Select(_ => RandomCities.Plan(random, scenario.Network, lines, 25))));
    }
}
