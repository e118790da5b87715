using System.Runtime.CompilerServices;
using HpcTransit.Design.Problem;
using HpcTransit.Kernels;
using HpcTransit.Solving;

namespace HpcTransit.Design.Annealing;

/// <summary>The line, or two, that a run of moves changes. All else stays, so its labels are worked out once for the run.</summary>
/// <param name="Start">The number of the run's first move.</param>
/// <param name="End">One past its last.</param>
/// <param name="First">A line's index.</param>
/// <param name="Second">Another's, if there are two.</param>
internal readonly record struct Focus(long Start, long End, int First, int Second = Focus.NoLine)
{
    public const int NoLine = -1;
    public bool IsPair => Second != NoLine;

    public bool Holds(int line) => line == First || line == Second;
}

/// <summary>A move waiting to be decided. Its memory is used again for the next.</summary>
internal sealed class Proposal
{
    private readonly PlanBatch _lines = new();

    /// <summary>The new lines for those of the focus.</summary>
    public PackedPlan Lines => _lines[0];

    public Focus Focus { get; set; }

    /// <summary>False if no legal new line was found.</summary>
    public bool IsLegal { get; set; }

    public PlanTotals Totals { get; private set; }

    /// <summary>How much worse it may be and still be taken, in units of the temperature.</summary>
    public double Allowance { get; private set; }

    /// <summary>The new line for one of the focus.</summary>
    public ReadOnlySpan<LineStop> LineFor(int line) => Lines[line == Focus.First ? 0 : 1];

    /// <summary>The second line counts only where the focus is a pair.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetLines(ReadOnlySpan<LineStop> first, ReadOnlySpan<LineStop> second, FocusTotals rest)
    {
        _lines.Clear();
        _lines.AddLine(first);
        if (Focus.IsPair)
            _lines.AddLine(second);
        _lines.EndPlan();
        Totals = rest.With(Lines);
    }

    /// <summary>Metropolis's rule, drawn before the move is scored so that a bound can turn it down.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void DrawAllowance(ref SeededRandom random) => Allowance = -Math.Log(1 - random.NextDouble());
}
