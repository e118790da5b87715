using HpcTransit.Kernels.Coverage;
using ILGPU;

namespace HpcTransit.Kernels.Gpu.Coverage;

internal struct SliceArguments
{
    public DevicePool Pool;

    /// <summary>For each line, a bit for each set that holds it.</summary>
    public ArrayView<uint> Chosen;

    /// <summary>By origin of this launch, rides and stop: a bit for each set that gets there.</summary>
    public ArrayView<uint> Reached;

    /// <summary>For each origin, each set's score from it.</summary>
    public ArrayView<long> Parts;
    public int Sets;
    public int Words;
    public int FirstOrigin;
    public int Origins;
}

/// <summary>
/// Device code for coverage by fewest transfers. To spread, a thread is an origin and a word of 32 sets; to weigh, an origin and
/// one set. Neighbouring threads have neighbouring words, so they read the same stop together, and none writes what another reads.
/// </summary>
internal static class SlicedPrograms
{
    public const int SetsAWord = 32;

    public static readonly GpuProgram<SliceArguments> Spread = new(SpreadSets);
    public static readonly GpuProgram<SliceArguments> Weigh = new(WeighPairs);

    private static void SpreadSets(int firstGroup, SliceArguments arguments)
    {
        int thread = ((firstGroup + Grid.IdxX) * Group.DimX) + Group.IdxX, slot = thread / arguments.Words,
            word = thread % arguments.Words;
        if (slot >= arguments.Origins)
            return;
        int layer = arguments.Pool.StopCount * arguments.Words;
        for (int rides = 0; rides < CoverageInstance.MostRides; rides++)
        {
            int first = (((slot * CoverageInstance.MostRides) + rides) * layer) + word;
            for (int stop = 0; stop < arguments.Pool.StopCount; stop++)
                arguments.Reached[first + (stop * arguments.Words)] = 0;
            for (int line = 0; line < arguments.Pool.LineCount; line++)
                Ride(arguments, line, word, arguments.FirstOrigin + slot, rides == 0 ? -1 : first - layer, first);
        }
    }

    /// <summary>
    /// Boards a line wherever the layer before was reached, or with no such layer at the origin, and marks its stops.
    /// </summary>
    private static void Ride(SliceArguments arguments, int line, int word, int origin, int before, int after)
    {
        uint chosen = arguments.Chosen[(line * arguments.Words) + word], aboard = 0;
        int start = arguments.Pool.LineStarts[line], end = chosen == 0 ? start : arguments.Pool.LineStarts[line + 1];
        for (int at = start; at < end; at++)
        {
            int stop = arguments.Pool.Stops[at];
            if (before >= 0)
                aboard |= chosen & arguments.Reached[before + (stop * arguments.Words)];
            aboard |= stop == origin ? chosen : 0;
        }

        for (int at = aboard == 0 ? end : start; at < end; at++)
            arguments.Reached[after + (arguments.Pool.Stops[at] * arguments.Words)] |= aboard;
    }

    private static void WeighPairs(int firstGroup, SliceArguments arguments)
    {
        int thread = ((firstGroup + Grid.IdxX) * Group.DimX) + Group.IdxX, slot = thread / arguments.Sets,
            set = thread % arguments.Sets;
        if (slot >= arguments.Origins)
            return;
        DevicePool pool = arguments.Pool;
        int origin = arguments.FirstOrigin + slot, layer = pool.StopCount * arguments.Words, bit = set % SetsAWord;
        int first = (slot * CoverageInstance.MostRides * layer) + (set / SetsAWord);
        long score = 0;
        for (int at = pool.PartnerStarts[origin], end = pool.PartnerStarts[origin + 1]; at < end; at++)
        {
            Partner partner = pool.Partners[at];
            int cell = first + (partner.Stop * arguments.Words);
            int worth = (pool.Steps.One * (int)((arguments.Reached[cell] >> bit) & 1))
                + (pool.Steps.Two * (int)((arguments.Reached[cell + layer] >> bit) & 1))
                + (pool.Steps.Three * (int)((arguments.Reached[cell + (2 * layer)] >> bit) & 1));
            score += partner.Weight * (long)worth;
        }

        arguments.Parts[(origin * arguments.Sets) + set] = score;
    }
}
