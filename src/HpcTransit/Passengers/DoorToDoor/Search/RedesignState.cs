using HpcTransit.Cluster;
using HpcTransit.Passengers.DoorToDoor.Routing;

namespace HpcTransit.Passengers.DoorToDoor.Search;

/// <summary>A redesign between two epochs. Checkpoints hold its bytes, so a change to them needs a new version there.</summary>
internal sealed record RedesignState(ChainState[] Chains, FoundPlan Best, int Epoch)
{
    private const int NoRoute = -1;

    public static RedesignState Decode(byte[] bytes, RedesignProblem problem)
    {
        using BinaryReader input = Message.Open(bytes);
        ItineraryPacker packer = problem.NewPacker();
        return new RedesignState(
            input.ReadList(() => new ChainState(ReadLines(), input.ReadValues<ByLimit>()[0], input.ReadDouble(), input.ReadInt64())),
            new FoundPlan(ReadLines(), input.ReadDouble(), input.ReadDouble()),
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
            output.Write(chain.Steps);
        });
        Write(output, Best.Lines);
        output.Write(Best.Objective);
        output.Write(Best.Breach);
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
