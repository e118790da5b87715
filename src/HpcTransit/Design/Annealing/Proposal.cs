using HpcTransit.Design.Objectives;
using HpcTransit.Kernels;

namespace HpcTransit.Design.Annealing;

/// <summary>The line, or two, that a run of moves changes. All else stays, so its labels are worked out once for the run.</summary>
/// <param name="Start">The number of the run's first move.</param>
/// <param name="End">One past its last.</param>
/// <param name="First">A line's index.</param>
/// <param name="Second">Another's, or -1.</param>
internal readonly record struct Focus(long Start, long End, int First, int Second)
{
    public bool Holds(int line) => line == First || line == Second;
}

/// <summary>A move waiting to be decided. Its memory is used again for the next.</summary>
internal sealed class Proposal
{
    public PlanBatch Batch { get; } = new();

    /// <summary>The new lines for those of the focus.</summary>
    public PackedPlan Lines => Batch[0];

    /// <summary>The move's number in its chain.</summary>
    public long Number { get; set; }

    public Focus Focus { get; set; }

    /// <summary>False if no legal new line was found.</summary>
    public bool IsLegal { get; set; }

    public PlanOutline Outline { get; set; }

    /// <summary>How much worse it may be and still be taken, in units of the temperature.</summary>
    public double Allowance { get; set; }
}
