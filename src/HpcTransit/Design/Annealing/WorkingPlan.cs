using System.Runtime.CompilerServices;
using HpcTransit.Kernels;

namespace HpcTransit.Design.Annealing;

/// <summary>The plan that a chain changes in place. A snapshot copies only the lines changed since the last.</summary>
internal sealed class WorkingPlan(int lineCount)
{
    private readonly LineStop[][] _buffers = [.. Enumerable.Repeat<LineStop[]>([], lineCount)];
    private readonly LineStop[]?[] _frozen = new LineStop[lineCount][];
    private readonly int[] _lengths = new int[lineCount];
    private readonly ulong[] _keys = new ulong[lineCount];

    public int Count => lineCount;

    public ReadOnlySpan<LineStop> this[int line] => _buffers[line].AsSpan(0, _lengths[line]);

    /// <summary>Whether some line has this <see cref="PackedLines.Key"/>.</summary>
    public bool Holds(ulong key) => _keys.AsSpan().Contains(key);

    public void Load(LineStop[][] plan)
    {
        for (int line = 0; line < lineCount; line++)
        {
            if (_frozen[line] == plan[line])
                continue;
            Set(line, plan[line]);
            _frozen[line] = plan[line];
        }
    }

    public void Set(int line, ReadOnlySpan<LineStop> stops)
    {
        Buffers.Grow(ref _buffers[line], stops.Length);
        stops.CopyTo(_buffers[line]);
        (_lengths[line], _keys[line], _frozen[line]) = (stops.Length, PackedLines.Key(stops), null);
    }

    public LineStop[][] Snapshot()
    {
        var plan = new LineStop[lineCount][];
        for (int line = 0; line < lineCount; line++)
            plan[line] = _frozen[line] ??= this[line].ToArray();
        return plan;
    }

    /// <summary>The plan as a proposal would leave it.</summary>
    public LineStop[][] Snapshot(Proposal proposal)
    {
        LineStop[][] plan = Snapshot();
        plan[proposal.Focus.First] = proposal.Lines[0].ToArray();
        if (proposal.Focus.Second >= 0)
            plan[proposal.Focus.Second] = proposal.Lines[1].ToArray();
        return plan;
    }

    /// <summary>Adds the plan as it stands.</summary>
    public void AddWhole(PlanBatch batch)
    {
        for (int line = 0; line < lineCount; line++)
            batch.AddLine(this[line]);
        batch.EndPlan();
    }

    /// <summary>Adds the lines outside a focus to the batch's open plan.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddRest(PlanBatch batch, Focus focus)
    {
        for (int line = 0; line < lineCount; line++)
        {
            if (!focus.Holds(line))
                batch.AddLine(this[line]);
        }
    }

    /// <summary>Adds the whole plan as a proposal would leave it, in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddChanged(PlanBatch batch, Proposal proposal)
    {
        for (int line = 0; line < lineCount; line++)
            batch.AddLine(
                line == proposal.Focus.First ? proposal.Lines[0] : line == proposal.Focus.Second ? proposal.Lines[1] : this[line]);
        batch.EndPlan();
    }
}
