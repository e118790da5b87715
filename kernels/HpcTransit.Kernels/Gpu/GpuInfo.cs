namespace HpcTransit.Kernels.Gpu;

internal enum GpuApi
{
    Cuda,
    OpenCL,
}

/// <summary>A device that a driver offers.</summary>
/// <param name="Name">As the driver gives it.</param>
/// <param name="Open">Connects to it, for so many host threads, which share its memory.</param>
internal sealed record GpuInfo(string Name, Func<int, GpuDevice> Open)
{
    public string Driver { get; init; } = "";

    /// <summary>Whether it is the host's processor behind a GPU interface.</summary>
    public bool IsCpu { get; init; }

    public long MemoryBytes { get; init; }

    public int ComputeUnits { get; init; }

    /// <summary>Why the kernels cannot run on it; null where they can.</summary>
    public string? Problem { get; init; }
}

/// <summary>The devices of one interface, in the order that <c>--device</c> counts them.</summary>
/// <param name="Devices">Usable or not.</param>
/// <param name="Missing">Where there is none: why, and what to install.</param>
internal sealed record GpuSurvey(IReadOnlyList<GpuInfo> Devices, string? Missing = null)
{
    /// <summary>Whether a driver is there and does not work, which its owner would want to hear unasked.</summary>
    public bool HasFailed { get; init; }
}
