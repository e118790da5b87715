namespace HpcTransit.Kernels.Strategies;

/// <summary>A line's patterns, ready to be priced at any frequency.</summary>
/// <param name="Calls">At one departure an hour.</param>
/// <param name="Catchments">By call: the zones for which it is its pattern's nearest.</param>
internal sealed record PricedLine(PackedCall[] Calls, WalkTable Catchments);

/// <summary>A line, and what its calls' frequencies are multiplied by.</summary>
internal readonly record struct LineOffer(PricedLine Line, float Frequency)
{
    /// <summary>Writes its calls at their frequencies, and gives their number.</summary>
    public int CopyCallsTo(Span<PackedCall> calls)
    {
        PackedCall[] own = Line.Calls;
        for (int at = 0; at < own.Length; at++)
            calls[at] = own[at] with { Frequency = own[at].Frequency * Frequency };
        return own.Length;
    }
}

/// <summary>A line to price as the only one added to the plan that has these flows.</summary>
internal readonly record struct PriceJob(StrategyFlows Flows, LineOffer Offer);

/// <summary>Lines to price. A price is the trips × minutes saved, losses weighed in.</summary>
/// <param name="FirstTile">Where the run of tiles begins that all the flows are for.</param>
/// <param name="TileCount">Its length.</param>
/// <param name="LossWeight">What a minute of loss against today counts on top of the minute itself.</param>
/// <param name="Jobs">Their flows lie on one shelf.</param>
internal sealed record PriceBatch(int FirstTile, int TileCount, float LossWeight, PriceJob[] Jobs) : IBatch
{
    public int Count => Jobs.Length;
}
