using System.Runtime.CompilerServices;
using HpcTransit.Kernels;
using HpcTransit.Solving;

namespace HpcTransit.Design.Moves;

/// <summary>
/// Leaves a line, passes up to three other stops, and joins it again a little further on. It goes by single links, and so
/// reaches those on no quickest way, which are worth having where a line is short of stops rather than of time.
/// </summary>
internal static class Bypass
{
    private const int Window = 5;

    /// <summary>False if no link leads back to the line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryApply(LineDraft draft, ReadOnlySpan<LineStop> line, ref SeededRandom random)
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

    /// <summary>The least bypass: adds, replaces or skips one inner stop. False if the links are not there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryNudge(LineDraft draft, ReadOnlySpan<LineStop> line, ref SeededRandom random)
    {
        (int skipped, bool addsStop) = random.Next(3) switch { 0 => (0, true), 1 => (1, true), _ => (1, false) };
        int leave = random.Next(line.Length - 1), rejoin = leave + 1 + skipped;
        if (rejoin == line.Length)
            return false;
        draft.Copy(line, 0, leave);
        if ((addsStop && !draft.Wander(ref random)) || !draft.TryStep(line[rejoin].Stop))
            return false;
        draft.Follow(line, rejoin, line.Length - 1);
        return true;
    }
}
