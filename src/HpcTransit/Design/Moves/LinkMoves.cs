using System.Runtime.CompilerServices;
using HpcTransit.Kernels;
using HpcTransit.Solving;

namespace HpcTransit.Design.Moves;

/// <summary>
/// Moves by single links rather than by quickest ways. They reach links that are on no quickest way, which are worth
/// having where a line is short of stops rather than of time. Each is false if the links it needs are not there.
/// </summary>
internal static class LinkMoves
{
    private const int Window = 5;

    /// <summary>Leaves the line, passes up to three other stops, and joins it again a little further on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryBypass(LineDraft draft, ReadOnlySpan<LineStop> line, ref SeededRandom random)
    {
        int leave = random.Next(line.Length - 1), window = Math.Min(Window, line.Length - 1 - leave);
        draft.Copy(line, 0, leave);
        for (int least = random.Next(3), passed = 0; passed <= 3; passed++)
        {
            for (int tried = 0, first = random.Next(window); passed >= least && tried < window; tried++)
            {
                int rejoin = leave + 1 + ((first + tried) % window);
                if (draft.Last == line[rejoin - 1].Stop || !draft.TryStep(line[rejoin].Stop))
                    continue;
                draft.Follow(line, rejoin, line.Length - 1);
                return true;
            }

            if (!draft.Wander(ref random))
                return false;
        }

        return false;
    }

    /// <summary>Rides a stretch or a tail the other way round, which keeps the stops and changes their order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryTurn(LineDraft draft, ReadOnlySpan<LineStop> line, ref SeededRandom random)
    {
        int start = random.Next(2) * (line.Length - 1), end = line.Length - 1 - start, step = Math.Sign(end - start);
        for (int attempt = 0; attempt < line.Length && line.Length > 2; attempt++)
        {
            int before = random.Next(line.Length - 2), through = Math.Min(line.Length - 1, before + 2 + random.Next(Window));
            (before, through) = (start + (step * before), start + (step * through));
            if (draft.City.Packed.IndexOfStep(line[before].Stop, line[through].Stop) < 0)
                continue;
            draft.Copy(line, start, before);
            draft.TryStep(line[through].Stop);
            draft.Follow(line, through, before + step);
            if (through == end)
                return true;
            if (!draft.TryStep(line[through + step].Stop))
                draft.Head(line[through + step].Stop);
            draft.Follow(line, through + step, end);
            return true;
        }

        return false;
    }
}
