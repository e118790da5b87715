using HpcTransit.Geometry;
using HpcTransit.Solving;
using HpcTransit.Streets;

namespace HpcTransit.Passengers.DoorToDoor.Routing;

/// <summary>Random changes to a round's course. Each gives null where it finds no way. One instance serves one thread.</summary>
internal sealed class RoundChanges(BusWays ways, StopSurroundings around)
{
    private const int NoStop = RoundDrafter.NoStop, CrossingTries = 12, MostWander = 12, MostStopsSkipped = 4;

    /// <summary>Two lines cross where their stops are so near; a line that has followed another may rejoin itself from farther.</summary>
    private const double CrossingMetres = 400, RejoiningMetres = 1200;

    // How often a loop stays one, a new line is made of two lenders, and two lines are joined at the end of one.
    private const double LoopShare = 0.6, LentShare = 0.6, EndToEndShare = 0.3;

    // How often an extension heads for a busy stop and not a near one, and a stretch is straightened and not led past a stop.
    private const double FarShare = 0.2, StraightShare = 0.35;

    /// <summary>A single pattern is taken for a way out and back if it is farthest from its start before so much of it.</summary>
    private const double LatestTurn = 0.75;

    private readonly RoundDrafter _drafter = new(ways, around);

    /// <param name="round">What to change.</param>
    /// <param name="lenders">Two-way rounds whose streets it may take over.</param>
    /// <param name="random">The draws.</param>
    public int[][]? Vary(int[][] round, IReadOnlyList<int[][]> lenders, ref SeededRandom random)
    {
        if (round.Length == 1 && random.Chance(LoopShare))
            return Reroute(round[0], ref random) is { } loop ? [loop] : null;
        if (AsTwoWay(round) is not { } twoWay)
            return null;
        int[][] own = EitherWay(twoWay, ref random);
        return random.Next(12) switch
        {
            0 => Shorten(own, ref random),
            1 or 2 => Extend(own, ref random),
            3 or 4 or 5 => Splice(own, lenders, ref random),
            6 or 7 or 8 => Reroute(own, ref random),
            9 => Borrow(own, lenders, ref random),
            _ => ways.IsTwoWay ? Reroute(own, ref random) : Reroute(own[0], ref random) is { } there ? [there, own[1]] : null,
        };
    }

    /// <summary>A round between two busy stops, or a variant of a lender.</summary>
    public int[][]? Invent(IReadOnlyList<int[][]> lenders, ref SeededRandom random) => lenders.Count > 0 && random.Chance(LentShare)
        ? Splice(EitherWay(lenders[random.Next(lenders.Count)], ref random), lenders, ref random)
        : _drafter.Between(around.BusyStop(ref random), around.BusyStop(ref random));

    /// <summary>Two rounds with their ends swapped where they cross. Where they meet end to end, only one remains.</summary>
    public (int[][]? One, int[][]? Other) Swap(int[][] one, int[][] other, ref SeededRandom random)
    {
        if (AsTwoWay(one) is not { } first || AsTwoWay(other) is not { } second)
            return default;
        (first, second) = (EitherWay(first, ref random), EitherWay(second, ref random));
        (int at, int otherAt) = FindCrossing(first[0], second[0], ref random);
        return otherAt < 0
            ? default
            : (_drafter.Join(first, at, NoStop, second, Next(second[0], otherAt)),
                _drafter.Join(second, otherAt, NoStop, first, Next(first[0], at)));
    }

    /// <summary>A loop is cut where it is farthest from its start, and a pattern that runs one way only is given a way back.</summary>
    public int[][]? AsTwoWay(int[][] round)
    {
        if (round is not [var pattern])
            return round;
        PlanePoint[] places = ways.Places!;
        int far = pattern.Index().MaxBy(call => places[call.Item].SquaredDistanceTo(places[pattern[0]])).Index;
        bool turnsBack = far > 0 && far < LatestTurn * pattern.Length;
        return turnsBack ? [pattern[..(far + 1)], pattern[far..]] : _drafter.WayBack(pattern) is { } back ? [pattern, back] : null;
    }

    /// <summary>A position in each pattern where they cross; the second is -1 if none was found.</summary>
    public (int At, int OtherAt) FindCrossing(int[] pattern, int[] other, ref SeededRandom random)
    {
        (int at, int otherAt) = (0, -1);
        for (int tries = 0; tries < CrossingTries && otherAt < 0; tries++)
        {
            at = tries == 0 && random.Chance(EndToEndShare) ? pattern.Length - 1 : random.Next(pattern.Length);
            otherAt = around.PositionNear(other, pattern[at], CrossingMetres);
        }

        return (at, otherAt);
    }

    private static int[][] EitherWay(int[][] round, ref SeededRandom random) => random.Chance(0.5) ? round : [round[1], round[0]];

    private static int Next(int[] pattern, int at) => Math.Min(at + 1, pattern.Length - 1);

    /// <summary>From 1 up to the most, each doubling as likely as the last, so that most changes are small.</summary>
    private static int Few(int most, ref SeededRandom random) => (int)Math.Pow(most + 1, random.NextDouble());

    private static int NearEnd(int[] pattern, ref SeededRandom random) => pattern.Length - Few(pattern.Length, ref random);

    private static (int From, int To) Stretch(int[] pattern, ref SeededRandom random)
    {
        int length = Math.Min(pattern.Length - 1, Few(pattern.Length, ref random) + random.Next(3));
        int from = random.Next(pattern.Length - length);
        return (from, from + length);
    }

    private int[][]? Shorten(int[][] round, ref SeededRandom random) =>
        _drafter.Join(round, NearEnd(round[0], ref random), NoStop, null, 0);

    private int[][]? Extend(int[][] round, ref SeededRandom random)
    {
        int last = NearEnd(round[0], ref random), from = round[0][random.Chance(0.5) ? last : ^1];
        int end = random.Chance(FarShare) ? around.BusyStop(ref random) : around.Wander(from, Few(2 * MostWander, ref random), ref random);
        return _drafter.Join(round, last, end, null, 0);
    }

    private int[][]? Reroute(int[][] round, ref SeededRandom random)
    {
        (int from, int to) = Stretch(round[0], ref random);
        return _drafter.Join(round, from, Via(round[0], from, to, ref random), round, to);
    }

    private int[]? Reroute(int[] pattern, ref SeededRandom random)
    {
        (int from, int to) = Stretch(pattern, ref random);
        return _drafter.Join(pattern.AsSpan(..(from + 1)), Via(pattern, from, to, ref random), pattern.AsSpan(to..));
    }

    private int Via(int[] pattern, int from, int to, ref SeededRandom random)
    {
        if (random.Chance(StraightShare))
            return NoStop;
        int[] near = around.Across(pattern[from + random.Next(((to - from) / 2) + 1)]);
        return around.Wander(near[random.Next(near.Length)], Few(Math.Min(MostWander, to - from + 1), ref random), ref random);
    }

    private int[][]? Splice(int[][] round, IReadOnlyList<int[][]> lenders, ref SeededRandom random)
    {
        int last = random.Chance(0.5) ? NearEnd(round[0], ref random) : random.Next(round[0].Length);
        if (LenderAt(round[0][last], lenders, ref random) is not var (lender, first))
            return null;
        first = Math.Min(first + Few(MostStopsSkipped, ref random), lender[0].Length - 1);
        int[][]? spliced = _drafter.Join(round, last, NoStop, lender, first);
        return spliced is null || random.Chance(0.5) ? spliced : Shorten(spliced, ref random);
    }

    /// <summary>Follows a lender for a stretch, and then comes back.</summary>
    private int[][]? Borrow(int[][] round, IReadOnlyList<int[][]> lenders, ref SeededRandom random)
    {
        int last = random.Next(round[0].Length);
        if (LenderAt(round[0][last], lenders, ref random) is not var (lender, first)
            || _drafter.Join(round, last, NoStop, lender, Next(lender[0], first)) is not { } spliced)
            return null;
        int leaves = Math.Min(spliced[0].Length - 1, last + 2 + random.Next(spliced[0].Length / 2));
        int rejoins = around.PositionNear(round[0], spliced[0][leaves], RejoiningMetres);
        return rejoins > last ? _drafter.Join(spliced, leaves, NoStop, round, Next(round[0], rejoins)) : null;
    }

    private (int[][] Lender, int At)? LenderAt(int stop, IReadOnlyList<int[][]> lenders, ref SeededRandom random)
    {
        for (int tries = 0; tries < 2 * CrossingTries && lenders.Count > 0; tries++)
        {
            int[][] lender = EitherWay(lenders[random.Next(lenders.Count)], ref random);
            if (around.PositionNear(lender[0], stop, CrossingMetres) is >= 0 and var at)
                return (lender, at);
        }

        return null;
    }
}
