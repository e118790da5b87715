using HpcTransit.Compute;
using HpcTransit.Kernels.Gpu;
using HpcTransit.Solving;

namespace HpcTransit.Benchmarking;

/// <summary>A back end to time: the CPU's two, or one device.</summary>
internal sealed record BenchTarget(Backend Backend, DeviceChoice? Choice = null)
{
    public static BenchTarget Scalar { get; } = new(Backend.Scalar);

    public static BenchTarget Simd { get; } = new(Backend.Simd);

    /// <summary>
    /// Scalar, as the base of every speed-up, and then what the options name: under <c>auto</c>, all that is usable.
    /// </summary>
    /// <exception cref="InputException">A back end or device that was named is absent.</exception>
    public static IReadOnlyList<BenchTarget> For(RunOptions run)
    {
        BenchTarget[] cpu = run.Backend == Backend.Scalar ? [Scalar] : [Scalar, Simd];
        IEnumerable<DeviceChoice> devices = run switch
        {
            { Backend: Backend.Scalar or Backend.Simd } => [],
            { Backend: Backend.Auto, Device: null } => DeviceChoice.GpuBackends
                .SelectMany(backend => DeviceChoice.In(backend, run.Survey(DeviceChoice.ApiOf(backend))))
                .Where(choice => choice.Info.Problem is null),
            _ => [DeviceChoice.Named(run)],
        };
        return [.. cpu, .. devices.Select(choice => new BenchTarget(choice.Backend, choice))];
    }

    /// <summary>Null for the CPU's back ends.</summary>
    public GpuDevice? Open(int threads) => Choice?.Info.Open(threads);

    /// <summary>Options under which a solve runs here.</summary>
    public RunOptions Naming(RunOptions run) => run with
    {
        Backend = Backend,
        Survey = _ => new GpuSurvey(Choice is null ? [] : [Choice.Info]),
    };

    public override string ToString() => Backend.ToString().ToLowerInvariant() + (Choice is { Index: > 0 } ? $" {Choice.Index}" : "");
}
