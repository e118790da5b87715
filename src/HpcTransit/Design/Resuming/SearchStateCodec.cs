using System.IO.Compression;
using HpcTransit.Cluster;
using HpcTransit.Design.Objectives;
using HpcTransit.Design.Problem;
using HpcTransit.Kernels;

namespace HpcTransit.Design.Resuming;

/// <summary>
/// A <see cref="SearchState"/> as bytes, with every number exact. Checkpoints hold them, so a change needs a new version, and so
/// does one to the bytes of a search's snapshots.
/// </summary>
internal static class SearchStateCodec
{
    public const int FirstVersion = 1, LatestVersion = SnapshotVersion;

    // The first version's bytes, and after them a snapshot.
    private const int SnapshotVersion = 2;

    /// <summary>The earliest version that holds a state, which is the one that it is written in.</summary>
    public static int VersionOf(SearchState state) => state.Snapshot is null ? FirstVersion : SnapshotVersion;

    public static byte[] Encode(SearchState state)
    {
        using var bytes = new MemoryStream();
        using (var output = new BinaryWriter(new BufferedStream(new ZLibStream(bytes, CompressionLevel.Fastest))))
            new Writer(output).Write(state);
        return bytes.ToArray();
    }

    public static SearchState Decode(byte[] bytes, int version = FirstVersion)
    {
        using var input = new BinaryReader(new BufferedStream(new ZLibStream(new MemoryStream(bytes), CompressionMode.Decompress)));
        var reader = new Reader(input);
        return reader.ReadState() with { Snapshot = version >= SnapshotVersion ? reader.ReadSnapshot() : null };
    }

    // Plans share most of their lines, so a line is written once, and after that by its number.
    private sealed class Writer(BinaryWriter output)
    {
        private readonly Dictionary<LineStop[], int> _lines = [];

        public void Write(SearchState state)
        {
            output.WriteList(state.Searches, Write);
            output.WriteList(state.Stages, Write);
            output.WriteValues<double>([.. state.Figures]);
            output.WriteList<Milestone>(state.Latest is null ? [] : [state.Latest], Write);
            output.WriteList<Cooling>(state.Cooling is null ? [] : [state.Cooling], cooling =>
            {
                output.Write(cooling.Epoch);
                output.Write(cooling.Moves);
                output.WriteValues([cooling.From, cooling.Temperature, cooling.ViolationPrice]);
            });
            output.WriteList(state.Fronts, front => output.WriteList(front, point =>
            {
                output.Write(point.Ticks);
                output.Write(point.TripMinutes);
                output.WriteList(point.Plan, Write);
            }));
            if (state.Snapshot is not { } snapshot)
                return;
            Write(snapshot.Budget);
            output.WriteValues<byte>(snapshot.State());
        }

        private void Write(Milestone milestone)
        {
            output.WriteList(milestone.Plans, plan => output.WriteList(plan, Write));
            Write(milestone.Budget);
            output.Write(milestone.NextMove);
        }

        private void Write(BudgetMark budget)
        {
            output.Write(budget.Evaluations);
            output.WriteValues([budget.Seconds, budget.SearchStart, budget.Deadline, budget.Best ?? double.NaN]);
            output.Write(budget.IsOutOfReach);
        }

        private void Write(LineStop[] line)
        {
            bool isNew = _lines.TryAdd(line, _lines.Count);
            output.Write7BitEncodedInt(_lines[line]);
            if (isNew)
                output.WriteValues<LineStop>(line);
        }
    }

    private sealed class Reader(BinaryReader input)
    {
        private readonly List<LineStop[]> _lines = [];

        public SearchState ReadState() =>
            new(input.ReadList(ReadMilestone), input.ReadList(ReadMilestone), input.ReadValues<double>(),
                input.ReadList(ReadMilestone).SingleOrDefault())
            {
                Cooling = input.ReadList(ReadCooling).SingleOrDefault(),
                Fronts = input.ReadList(() =>
                    input.ReadList(() => new ParetoFront.Point(input.ReadInt64(), input.ReadDouble(), ReadPlan()))),
            };

        public Snapshot ReadSnapshot()
        {
            (BudgetMark budget, byte[] state) = (ReadBudget(), input.ReadValues<byte>());
            return new Snapshot(budget, () => state);
        }

        private Cooling ReadCooling()
        {
            (int epoch, long moves, double[] figures) = (input.ReadInt32(), input.ReadInt64(), input.ReadValues<double>());
            return new Cooling(epoch, moves, figures[0], figures[1], figures[2]);
        }

        private Milestone ReadMilestone() => new(input.ReadList(ReadPlan), ReadBudget(), input.ReadInt64());

        private BudgetMark ReadBudget()
        {
            (long evaluations, double[] figures) = (input.ReadInt64(), input.ReadValues<double>());
            return new BudgetMark(
                evaluations, figures[0], figures[1], figures[2], double.IsNaN(figures[3]) ? null : figures[3], input.ReadBoolean());
        }

        private SearchPlan ReadPlan() => new(input.ReadList(ReadLine));

        private LineStop[] ReadLine()
        {
            int number = input.Read7BitEncodedInt();
            if (number == _lines.Count)
                _lines.Add(input.ReadValues<LineStop>());
            return _lines[number];
        }
    }
}
