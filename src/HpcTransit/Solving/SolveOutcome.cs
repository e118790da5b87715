namespace HpcTransit.Solving;

/// <summary>What is known of a solver's answer.</summary>
public enum SolveStatus
{
    /// <summary>It keeps every rule.</summary>
    Feasible,

    /// <summary>It is proven the best.</summary>
    Optimal,

    /// <summary>No answer that keeps the rules was found.</summary>
    Infeasible,
}

/// <summary>Why a solver stopped.</summary>
public enum StopReason
{
    /// <summary>It had nothing left to do.</summary>
    Completed,

    /// <summary>Its time was up.</summary>
    TimeLimit,

    /// <summary>It had scored the asked number of candidates.</summary>
    Evaluations,

    /// <summary>It reached the target.</summary>
    Target,

    /// <summary>It was cancelled.</summary>
    Interrupted,

    /// <summary>The GPU that was asked for by name failed, or disagreed with the CPU.</summary>
    DeviceFault,
}

/// <summary>How a solve ended; every solver's result holds one.</summary>
/// <param name="Status">What is known of the answer.</param>
/// <param name="StoppedBy">Why the solver stopped.</param>
public sealed record SolveOutcome(SolveStatus Status, StopReason StoppedBy)
{
    /// <summary>Why there is no feasible answer, or what the device's fault was.</summary>
    public string? Reason { get; init; }

    /// <summary>The back end that ran the kernels; null where none ran.</summary>
    public Backend? Backend { get; init; }

    /// <summary>What a GPU did; null unless one was named, or <see cref="Solving.Backend.Auto"/> tried one.</summary>
    public DeviceWork? Device { get; init; }

    /// <summary>How many candidates were decided.</summary>
    public long Evaluations { get; init; }

    /// <summary>Wall-clock time of the whole solve.</summary>
    public double Seconds { get; init; }

    /// <summary>What the user should know about the answer.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>A running solver's state.</summary>
/// <param name="Seconds">Time since the solve began.</param>
/// <param name="Evaluations">Candidates decided so far.</param>
/// <param name="Best">The best objective value so far; null until there is a feasible answer.</param>
public sealed record SolveProgress(double Seconds, long Evaluations, double? Best)
{
    /// <summary>Anything more to show, such as the time remaining.</summary>
    public string? Note { get; init; }

    /// <summary>What the user should hear now, and not only with the result.</summary>
    internal string? Warning { get; init; }
}
