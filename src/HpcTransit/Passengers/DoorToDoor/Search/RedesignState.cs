using HpcTransit.Cluster;
using HpcTransit.Passengers.DoorToDoor.Routing;

namespace HpcTransit.Passengers.DoorToDoor.Search;

/// <summary>A plan that was scored over all trips.</summary>
/// <param name="Lines">Its lines, without the kept ones.</param>
/// <param name="Objective">Its objective.</param>
/// <param name="Breach">0 if it keeps the limits; else how far it is from that.</param>
/// <param name="Delays">By transfer limit: the delays that it was scored with.</param>
internal sealed record FoundPlan(RunningLine[] Lines, double Objective, double Breach, double[] Delays)
{
    public (double Breach, double Objective) Rank => (Breach, Objective);

    /// <summary>The better of two; of equals, the other.</summary>
    public FoundPlan Or(FoundPlan? other) => other is null || Rank.CompareTo(other.Rank) < 0 ? this : other;
}

/// <summary>All that a chain needs to go on.</summary>
/// <param name="Lines">Its plan.</param>
/// <param name="Prices">Its shadow prices.</param>
/// <param name="Stranded">The plan's share of stranded trips, as well as it is known.</param>
/// <param name="Delays">By transfer limit.</param>
/// <param name="Steps">How many refits it has made, which keys its draws.</param>
internal sealed record ChainState(RunningLine[] Lines, ByLimit Prices, double Stranded, double[] Delays, long Steps);

/// <summary>A redesign between two epochs. Checkpoints hold its bytes, so a change to them needs a new version there.</summary>
internal sealed record RedesignState(ChainState[] Chains, FoundPlan Best, int Epoch)
{
    private const int NoRoute = -1;

    public static RedesignState Decode(byte[] bytes, RedesignProblem problem)
    {
        using BinaryReader input = Message.Open(bytes);
        ItineraryPacker packer = problem.NewPacker();
        return new RedesignState(
            input.ReadList(() => new ChainState(
                ReadLines(), input.ReadValues<ByLimit>()[0], input.ReadDouble(), input.ReadValues<double>(), input.ReadInt64())),
            new FoundPlan(ReadLines(), input.ReadDouble(), input.ReadDouble(), input.ReadValues<double>()),
            input.ReadInt32());

        RunningLine[] ReadLines() => input.ReadList(() => input.ReadInt32() is not NoRoute and var route
            ? new RunningLine(problem.Untouched[route], 0)
            : new RunningLine(packer.Round(input.ReadList(input.ReadValues<int>)), input.ReadInt32()));
    }

    public byte[] Encode() => Message.Of(output =>
    {
        output.WriteList(Chains, chain =>
        {
            Write(output, chain.Lines);
            output.WriteValues([chain.Prices]);
            output.Write(chain.Stranded);
            output.WriteValues<double>(chain.Delays);
            output.Write(chain.Steps);
        });
        Write(output, Best.Lines);
        output.Write(Best.Objective);
        output.Write(Best.Breach);
        output.WriteValues<double>(Best.Delays);
        output.Write(Epoch);
    });

    private static void Write(BinaryWriter output, RunningLine[] lines) => output.WriteList(lines, line =>
    {
        output.Write(line.Itinerary.UntouchedRoute ?? NoRoute);
        if (line.IsUntouched)
            return;
        output.WriteList(line.Itinerary.Patterns, pattern => output.WriteValues<int>(pattern));
        output.Write(line.Buses);
    });
}
