using HpcTransit.Checking;
using HpcTransit.Compute;
using HpcTransit.Design;
using HpcTransit.Formats;
using HpcTransit.Kernels;
using HpcTransit.Kernels.Strategies;
using HpcTransit.Model;
using HpcTransit.Packing;
using HpcTransit.Solving;
using HpcTransit.Tests.Kernels;
using HpcTransit.Tests.Support;

namespace HpcTransit.Tests.Gpu;

public sealed class RedesignOnDeviceTests
{
    private static readonly Lazy<Scenario> Mandl = new(() => ScenarioReader.Read("example:mandl"));

    [Fact]
    public void OnASmallTownADeviceTakesTheStepsOfSimdWithProgramsThatSuitACard()
    {
        Scenario town = RedesignCases.Counted(RedesignCases.Town, 300).City;
        var run = new RunOptions { Evaluations = 300, Chains = 1, Threads = 1 };
        DesignResult onCard = null;

        DeviceCounts counts = CudaStandIn.CountSolve(run, options => onCard = Design(town, new PlanRules(), options)).Single();

        DesignResult simd = Design(town, new PlanRules(), run with { Backend = Backend.Simd }, DesignSearch.Wide);
        Assert.Equal(Backend.Cuda, onCard.Outcome.Backend);
        Assert.True(onCard.Plans[0].DoorToDoor.Gain > 1);
        Assert.Equal(simd.Plans[0].DoorToDoor.Objective.Value, onCard.Plans[0].DoorToDoor.Objective.Value, 1e-9);
        Assert.Equal((300, onCard.Outcome.Device.Scored), (onCard.Outcome.Device.Evaluations, onCard.Outcome.Device.Used));
        Assert.All(["ScorePlan", "LoadPlan", "PriceLine"], name => counts.Kernel(name).AssertSuitsACard(mostSectors: 4));
    }

    // Three tiles leave half a warp spare.
    [Fact]
    public void TheBasesOfAWideStepShareTheirLaunches()
    {
        (Scenario, PlanRules) town = WalkingCities.Random(new Random(3), 30, 40, hasTies: false);

        DeviceCounts counts = CudaStandIn.Count(device => StrategyGpuCase.Compare(device, town, bases: 5));

        Assert.Equal([2, 1, 1], ((string[])["ScorePlan", "LoadPlan", "PriceLine"]).Select(name => counts.Kernel(name).Launches));
    }

    [Fact]
    public void UnderTransferCapacitiesADeviceDesignsAsSimdDoes()
    {
        KernelForms.SkipWithoutOpenCl();
        var free = new PlanRules { MaxStops = 9, DoorToDoor = new() { MaxFleet = 40 } };
        PlanRules limited = free with { DoorToDoor = free.DoorToDoor with { TransferCapacity = 50 } };
        var run = new RunOptions { Evaluations = 1500, Chains = 1, Threads = 1, Backend = Backend.Simd };

        DesignResult onDevice = Design(Mandl.Value, limited, run with { Backend = Backend.OpenCL });

        double simd = Design(Mandl.Value, limited, run, DesignSearch.Wide).Plans[0].DoorToDoor.PerceivedTime.Value;
        Plan unaware = Design(Mandl.Value, free, run, DesignSearch.Wide).Plans[0].Plan;
        Assert.Equal((Backend.OpenCL, StopReason.Evaluations), (onDevice.Outcome.Backend, onDevice.Outcome.StoppedBy));
        Assert.InRange(onDevice.Plans[0].DoorToDoor.PerceivedTime.Value / simd, 0.95, 1.05);
        Assert.True(new PlanChecker(Mandl.Value, limited, 1).Check(unaware).DoorToDoor.PerceivedTime > 1.05 * simd);
    }

    [Fact]
    public void ANamedDeviceThatIsLostStopsARedesignWithItsBestPlan()
    {
        var run = new RunOptions { Backend = Backend.OpenCL, Evaluations = 3000, Chains = 1 };
        var rules = new PlanRules { DoorToDoor = new() { MaxFleet = 76 } };

        DesignResult result = Design(Mandl.Value, rules, run.With(FakeGpus.LostAfter(100)));

        Assert.Equal((SolveStatus.Feasible, StopReason.DeviceFault), (result.Outcome.Status, result.Outcome.StoppedBy));
    }

    // Today meets the target, so the search ends as soon as the trial has.
    [Fact]
    public void AutoTimesACardForALongRedesignAndLeavesASlowOne()
    {
        var run = new RunOptions { TimeLimitSeconds = 600, Target = 1000, Chains = 1, Threads = 1 };
        Scenario town = LetterTown.With(LetterTown.Slow, LetterTown.Quick);

        DesignResult result = Design(town, new PlanRules(), run.With(FakeGpus.Slow()));

        Assert.Equal(Backend.Simd, result.Outcome.Backend);
        Assert.Contains("It was timed", result.Outcome.Device.Role);
    }

    // A device that does nothing leaves whatever its memory held.
    [Fact]
    public void TheCpuDoesNotStartFromADevicesLabels()
    {
        (Scenario city, PlanRules rules) = WalkingCities.Random(new Random(1), 20, 20, hasTies: false);
        StrategyInstance instance = PackedStrategies.Of(city, rules);
        StrategyJob loaded = StrategyKernelTests.Job(instance, city), cold = new(loaded.Calls, 0, instance.TileCount);
        using var idle = FakeGpus.IdleAfter(0).Open(1);
        using FlowShelf shelf = loaded.Flows.Shelf;
        using IKernel<StrategyBatch, StrategyScore> kernel = StrategyKernels.Of(instance).Gpu(idle);
        kernel.ScoresOf(new StrategyBatch([loaded]));

        StrategyScore[] scores = StrategyKernels.Of(instance).Score(KernelForm.Simd, new([cold, cold with { Start = loaded.Flows }]));

        Assert.Equal(scores[0], scores[1]);
    }

    private static DesignResult Design(Scenario city, PlanRules rules, RunOptions run, DesignSearch search = DesignSearch.Best) =>
        Designer.Solve(
            city, new DesignOptions { Objective = DesignObjective.DoorToDoor, Rules = rules, Search = search, Run = run },
            cancellation: TestContext.Current.CancellationToken);
}
