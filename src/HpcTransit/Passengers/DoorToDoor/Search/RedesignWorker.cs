using HpcTransit.Compute;
using HpcTransit.Kernels;
using HpcTransit.Kernels.Strategies;
using HpcTransit.Passengers.DoorToDoor.Routing;

namespace HpcTransit.Passengers.DoorToDoor.Search;

/// <summary>
/// One thread's tools for drawing lines, and its kernels. Each of a chain's scorers has kernels of its own, so that each can have a
/// batch on a device. They are made when first needed, which on a device is only by a chain's first thread.
/// </summary>
internal sealed class RedesignWorker(RedesignProblem problem, KernelSource<StrategyBatch, StrategyScore> source) : IDisposable
{
    public const int Scorers = 2;

    private readonly IKernel<StrategyBatch, StrategyScore>?[] _strategies = new IKernel<StrategyBatch, StrategyScore>?[Scorers];
    private readonly IKernel<PriceBatch, float>?[] _pricing = new IKernel<PriceBatch, float>?[Scorers];

    public RoundChanges Changes { get; } = new(problem.Terms.Ways, problem.Surroundings);

    public ItineraryPacker Packer { get; } = problem.NewPacker();

    public IKernel<StrategyBatch, StrategyScore> Strategies(int scorer) => _strategies[scorer] ??= source.Create();

    public IKernel<PriceBatch, float> Pricing(int scorer) => _pricing[scorer] ??= source.Create(StrategyKernels.Pricing(problem.City));

    public void Dispose()
    {
        Array.ForEach(_strategies, kernel => kernel?.Dispose());
        Array.ForEach(_pricing, kernel => kernel?.Dispose());
    }
}
