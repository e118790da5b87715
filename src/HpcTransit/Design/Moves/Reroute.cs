using System.Runtime.CompilerServices;
using HpcTransit.Kernels;
using HpcTransit.Solving;

namespace HpcTransit.Design.Moves;

/// <summary>Replaces a stretch of a line by the quickest way, or by the quickest way through a stop nearby.</summary>
internal static class Reroute
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Apply(LineDraft draft, ReadOnlySpan<LineStop> line, ref SeededRandom random)
    {
        int sections = Math.Min(line.Length - 1, 1 + random.Next(random.Next(3) == 0 ? line.Length : 4));
        int leave = random.Next(line.Length - sections), rejoin = leave + sections;
        draft.Copy(line, 0, leave);
        if (sections == 1 || random.Next(4) > 0)
        {
            int via = line[leave + random.Next(sections + 1)].Stop;
            for (int steps = 1 + random.Next(1 + random.Next(1 + (sections / 2))); steps > 0; steps--)
            {
                ReadOnlySpan<LineStop> around = draft.City.Packed.StepsFrom(via);
                via = around[random.Next(around.Length)].Stop;
            }

            draft.Head(via);
        }

        draft.Head(line[rejoin].Stop);
        draft.Follow(line, rejoin, line.Length - 1);
    }
}
