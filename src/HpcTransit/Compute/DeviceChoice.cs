using System.Globalization;
using HpcTransit.Kernels.Gpu;
using HpcTransit.Solving;

namespace HpcTransit.Compute;

/// <summary>A device as users name it: a back end, and its number there.</summary>
internal sealed record DeviceChoice(Backend Backend, int Index, GpuInfo Info)
{
    public static IReadOnlyList<Backend> GpuBackends { get; } = [Backend.Cuda, Backend.OpenCL];

    public static GpuApi ApiOf(Backend backend) => backend == Backend.Cuda ? GpuApi.Cuda : GpuApi.OpenCL;

    public static IEnumerable<DeviceChoice> In(Backend backend, GpuSurvey survey) =>
        survey.Devices.Select((info, index) => new DeviceChoice(backend, index, info));

    /// <summary>
    /// The real GPU that <c>auto</c> would time, if there is one. An NVIDIA card is reached by CUDA.
    /// </summary>
    public static DeviceChoice? Best(RunOptions run) => GpuBackends
        .Select(backend =>
            Strongest(In(backend, run.Survey(ApiOf(backend))).Where(choice => choice.Info is { IsCpu: false, Problem: null }), run))
        .FirstOrDefault(choice => choice is not null);

    /// <summary>A warning for each driver that is installed and fails, for those who named no device.</summary>
    public static IEnumerable<string> DriverFaults(RunOptions run) =>
        from backend in GpuBackends
        let survey = run.Survey(ApiOf(backend))
        where survey.HasFailed
        select $"{NameOf(backend)} is not used: {survey.Missing}";

    /// <summary>The device that <c>--backend</c> and <c>--device</c> ask for.</summary>
    /// <exception cref="InputException">It is absent or unusable.</exception>
    public static DeviceChoice Named(RunOptions run)
    {
        bool isAuto = run.Backend == Backend.Auto;
        var surveys = (isAuto ? GpuBackends : [run.Backend])
            .Select(backend => (Backend: backend, Found: run.Survey(ApiOf(backend)))).ToList();
        DeviceChoice[] all = [.. surveys.SelectMany(survey => In(survey.Backend, survey.Found))];
        if (all.Length == 0)
            throw new InputException(
                string.Join(' ', surveys.Select(survey => $"No {NameOf(survey.Backend)} device: {survey.Found.Missing}")));

        DeviceChoice chosen = Strongest(all.Where(choice => choice.Matches(run.Device)), run)
            ?? throw new InputException($"--device {run.Device} matches none of: {string.Join("; ", all.AsEnumerable())}.");
        Require.That(chosen.Info.Problem is null, $"{chosen} cannot be used: {chosen.Info.Problem}");
        Require.That(!(isAuto && chosen.Info.IsCpu),
            $"{chosen} is the CPU, which auto does not take for a GPU. Add --backend opencl to use it.");
        return chosen;
    }

    public override string ToString() => $"{NameOf(Backend)} device {Index} ({Info.Name})";

    private static string NameOf(Backend backend) => backend == Backend.Cuda ? "CUDA" : "OpenCL";

    // Compute units do not compare across makers, but among the usual pair, a card and a processor's own graphics, they do.
    // The MPI ranks of one machine take its devices of the best kind in turn.
    private static DeviceChoice? Strongest(IEnumerable<DeviceChoice> choices, RunOptions run) => choices
        .GroupBy(choice => (choice.Info.Problem is not null, choice.Info.IsCpu, choice.Backend))
        .MinBy(kind => kind.Key)
        ?.OrderByDescending(choice => choice.Info.ComputeUnits)
        .ToArray() is { } alike ? alike[(run.Ranks?.PlaceOnNode ?? 0) % alike.Length] : null;

    private bool Matches(string? device) =>
        device is null || (int.TryParse(device, CultureInfo.InvariantCulture, out int index) && device.Length < 3
            ? index == Index
            : Info.Name.Contains(device, StringComparison.OrdinalIgnoreCase));
}
