using System.Runtime.CompilerServices;
using HpcTransit.Kernels;
using HpcTransit.Solving;

namespace HpcTransit.Design.Moves;

/// <summary>Moves that change where a line ends.</summary>
internal static class EndMoves
{
    /// <summary>Drops a few stops at one end, and adds a few there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Regrow(LineDraft draft, ReadOnlySpan<LineStop> line, ref SeededRandom random)
    {
        CopyFromEitherEnd(draft, line, ref random);
        draft.Cut(random.Next(4));
        Wander(draft, random.Next(4), ref random);
    }

    /// <summary>Drops the stop at one end, changes it for another, or adds one or two there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Step(LineDraft draft, ReadOnlySpan<LineStop> line, ref SeededRandom random)
    {
        CopyFromEitherEnd(draft, line, ref random);
        (int dropped, int added) = random.Next(5) switch { 0 => (1, 0), 1 => (1, 1), 2 => (0, 2), _ => (0, 1) };
        draft.Cut(dropped);
        Wander(draft, added, ref random);
    }

    /// <summary>Drops a few stops at one end, and adds as many at the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Slide(LineDraft draft, ReadOnlySpan<LineStop> line, ref SeededRandom random)
    {
        int stops = Math.Min(1 + random.Next(1 + random.Next(4)), line.Length - 1);
        DropStart(draft, line, stops, ref random);
        Wander(draft, stops, ref random);
    }

    /// <summary>
    /// One line gives up the stop at an end, and another goes there from an end of its own, or from a stop or two before. So the
    /// stop stays served, as it would not between two single changes. False if no link leads there.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryHandOver(
        LineDraft giver, LineDraft taker, ReadOnlySpan<LineStop> line, ReadOnlySpan<LineStop> other, ref SeededRandom random)
    {
        CopyFromEitherEnd(giver, line, ref random);
        CopyFromEitherEnd(taker, other, ref random);
        int stop = giver.Last;
        giver.Cut(1);
        taker.Cut(random.Next(3));
        return taker.PositionOf(stop) < 0 && taker.TryStep(stop);
    }

    /// <summary>Drafts a line without so many stops at either end, running towards the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void DropStart(LineDraft draft, ReadOnlySpan<LineStop> line, int stops, ref SeededRandom random)
    {
        if (random.Next(2) == 0)
            draft.Copy(line, stops, line.Length - 1);
        else
            draft.Copy(line, line.Length - 1 - stops, 0);
    }

    /// <summary>Replaces a tail by the quickest way towards another stop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Redirect(LineDraft draft, ReadOnlySpan<LineStop> line, int mostStops, ref SeededRandom random)
    {
        CopyFromEitherEnd(draft, line, ref random);
        draft.Cut(random.Next(1 + random.Next(line.Length)));
        int target = random.Next(2) == 0 ? random.Next(draft.City.StopCount) : draft.City.Pairs.Draw(ref random).To;
        draft.Head(target, mostStops);
    }

    /// <summary>Starts a line afresh, on the quickest way of a trip drawn from the demand.</summary>
    public static void Restart(LineDraft draft, ref SeededRandom random)
    {
        (int from, int to) = random.Next(4) > 0
            ? draft.City.Pairs.Draw(ref random)
            : (random.Next(draft.City.StopCount), random.Next(draft.City.StopCount));
        draft.StartAt(from);
        draft.Head(to);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CopyFromEitherEnd(LineDraft draft, ReadOnlySpan<LineStop> line, ref SeededRandom random)
    {
        int from = random.Next(2) * (line.Length - 1);
        draft.Copy(line, from, line.Length - 1 - from);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Wander(LineDraft draft, int stops, ref SeededRandom random)
    {
        while (stops > 0 && draft.Wander(ref random))
            stops--;
    }
}
