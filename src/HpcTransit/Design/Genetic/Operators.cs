using HpcTransit.Design.Moves;
using HpcTransit.Design.Problem;
using HpcTransit.Kernels;
using HpcTransit.Solving;

namespace HpcTransit.Design.Genetic;

/// <summary>
/// The paper's crossovers, mutation and repair. They replace lines in a plan's array, never change a line itself, and
/// leave the kept lines alone. One instance serves one thread.
/// </summary>
internal sealed class Operators(DesignProblem problem, LineSeeder seeder, double mutationRate)
{
    private const int LinesPerInnerCrossover = 3;

    private readonly LineDraft _draft = new(problem.City), _otherDraft = new(problem.City);
    private readonly HashSet<ulong> _keys = [];
    private readonly List<int> _faulty = [];
    private readonly int[] _freeLines = [.. Enumerable.Range(problem.Kept.Count, problem.FreeLineCount)];

    /// <summary>The two plans swap half of their lines.</summary>
    public void CrossPlans(Span<LineStop[]> plan, Span<LineStop[]> other, ref SeededRandom random)
    {
        random.Shuffle<int>(_freeLines);
        foreach (int line in _freeLines.AsSpan(0, _freeLines.Length / 2))
            (plan[line], other[line]) = (other[line], plan[line]);
    }

    /// <summary>Lines of one plan that meet swap their tails there, where both stay legal.</summary>
    public void CrossLines(Span<LineStop[]> plan, ref SeededRandom random)
    {
        for (int tries = Math.Max(1, _freeLines.Length / LinesPerInnerCrossover); tries > 0 && _freeLines.Length > 1; tries--)
        {
            int first = random.Next(_freeLines.Length), second = (first + 1 + random.Next(_freeLines.Length - 1)) % _freeLines.Length;
            (first, second) = (_freeLines[first], _freeLines[second]);
            if (TrySwapTails(plan[first], plan[second], ref random))
                (plan[first], plan[second]) = (_draft.Stops.ToArray(), _otherDraft.Stops.ToArray());
        }
    }

    /// <summary>At each stop of each line, rarely, a neighbour joins the line or the stop leaves it.</summary>
    public void Mutate(Span<LineStop[]> plan, ref SeededRandom random)
    {
        for (int line = problem.Kept.Count; line < plan.Length; line++)
        {
            for (int at = 0; at < plan[line].Length; at++)
            {
                if (!random.Chance(mutationRate) || !(random.Chance(0.5) ? TryJoin(plan[line], at, ref random) : TryLeave(plan[line], at)))
                    continue;

                // A line that has become too short is left to the repair.
                if (_draft.Length < problem.MinStops || LineFitter.Fits(_draft, problem))
                    plan[line] = _draft.Stops.ToArray();
            }
        }
    }

    /// <summary>Replaces each line that stands twice or has too few stops by a new one. False if none can be found.</summary>
    public bool TryRepair(Span<LineStop[]> plan, ref SeededRandom random)
    {
        _keys.Clear();
        _faulty.Clear();
        for (int line = 0; line < plan.Length; line++)
        {
            bool isKept = line < problem.Kept.Count;
            if ((!isKept && plan[line].Length < problem.MinStops) || (!_keys.Add(PackedLines.Key(plan[line])) && !isKept))
                _faulty.Add(line);
        }

        foreach (int line in _faulty)
        {
            if (seeder.Draw(_draft, _keys, ref random) is not { } drawn)
                return false;
            plan[line] = drawn;
        }

        return true;
    }

    private bool TrySwapTails(LineStop[] line, LineStop[] other, ref SeededRandom random)
    {
        _draft.Copy(line);
        if (!Crossings.TryMeet(_draft, other, ref random, out int at, out int otherAt))
            return false;
        Crossings.SwapTails(_draft, _otherDraft, line, at, other, otherAt, ref random);

        // A draft cuts out a loop, so a line that would repeat a stop comes out shorter.
        return _draft.Length + _otherDraft.Length == line.Length + other.Length
            && LineFitter.Fits(_draft, problem) && LineFitter.Fits(_otherDraft, problem);
    }

    /// <summary>Draws a neighbour of the stop that can stand beside it: beyond a line's end, or between it and the next stop.</summary>
    private bool TryJoin(LineStop[] line, int at, ref SeededRandom random)
    {
        _otherDraft.Copy(line);
        (LineStop Step, int Side)? drawn = null;
        int found = 0;
        foreach (LineStop step in problem.City.Packed.StepsFrom(line[at].Stop))
        {
            for (int side = -1; side <= 1 && _otherDraft.PositionOf(step.Stop) < 0; side += 2)
            {
                bool canStand = (uint)(at + side) >= line.Length || problem.City.Packed.TryStep(step.Stop, line[at + side].Stop, out _);
                if (canStand && random.Next(++found) == 0)
                    drawn = (step, side);
            }
        }

        if (drawn is not var (joining, toward))
            return false;
        _draft.Copy(line, toward > 0 ? 0 : line.Length - 1, at);
        _draft.Append(joining);
        return (uint)(at + toward) >= line.Length || TryRejoin(line, at + toward, toward > 0 ? line.Length - 1 : 0);
    }

    private bool TryLeave(LineStop[] line, int at)
    {
        if (line.Length < 2)
            return false;
        _draft.Copy(line, at == 0 ? 1 : 0, at == 0 ? line.Length - 1 : at - 1);
        return at == 0 || at == line.Length - 1 || TryRejoin(line, at + 1, line.Length - 1);
    }

    private bool TryRejoin(LineStop[] line, int from, int to)
    {
        if (!problem.City.Packed.TryStep(_draft.Last, line[from].Stop, out LineStop step))
            return false;
        _draft.Append(step);
        _draft.Follow(line, from, to);
        return true;
    }
}
