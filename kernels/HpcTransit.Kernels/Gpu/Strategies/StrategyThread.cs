using HpcTransit.Kernels.Strategies;
using ILGPU;

namespace HpcTransit.Kernels.Gpu.Strategies;

/// <summary>
/// A thread's place in a launch. A group is one plan with a warp's width of destinations. A thread keeps its destination, and the
/// warps take the rows of a table in turn, so all lanes of a warp take the same path and read neighbouring cells.
/// </summary>
internal readonly struct StrategyThread
{
    private const int TileSize = StrategyInstance.TileSize, RowLength = WorkLayout.RowLength;

    public StrategyThread(StrategyArguments run, int groupOfLaunch)
    {
        int group = run.GroupsBefore + groupOfLaunch, plan = group / run.GroupsOfPlan;
        Lane = Group.IdxX % run.DestinationsOfGroup;
        int destination = (group % run.GroupsOfPlan * run.DestinationsOfGroup) + Lane;
        Plan = run.Plans[plan];
        Copies = destination < run.TileCount * TileSize ? 0 : 1;
        OwnDestination = destination - (Copies * TileSize);
        Destination = (Plan.FirstTile * TileSize) + OwnDestination;
        (FirstRow, RowStep) = (Group.IdxX / run.DestinationsOfGroup, Group.DimX / run.DestinationsOfGroup);
        FirstCell = groupOfLaunch * run.RowsOfGroup * RowLength;
        Column = FirstCell + Lane;
        (FirstStopStart, FirstDelay, FirstResult) = (plan * (run.At.Stops + 1), plan * run.At.Stops, group * run.ResultLength);
    }

    public PlanEntry Plan { get; }

    /// <summary>1 in the spare half of a warp, after an odd number of tiles. It repeats the last tile, and counts for nothing.</summary>
    public int Copies { get; }

    /// <summary>Among the city's lanes, and among the job's.</summary>
    public int Destination { get; }

    public int OwnDestination { get; }

    public int Lane { get; }

    public int FirstRow { get; }

    public int RowStep { get; }

    /// <summary>The group's first cell, and this thread's in the first row.</summary>
    public int FirstCell { get; }

    public int Column { get; }

    public int FirstStopStart { get; }

    public int FirstDelay { get; }

    public int FirstResult { get; }

    public int Cell(int row) => Column + (row * RowLength);

    /// <summary>Writes the minutes of the destination's walks into a table, each in the row of its other end.</summary>
    public void Scatter(StrategyArguments run, DeviceWalks walks, int table)
    {
        int zone = run.Destinations[Destination];
        for (int at = walks.Starts[zone] + FirstRow, end = walks.Starts[zone + 1]; at < end; at += RowStep)
        {
            WalkStep walk = walks.Steps[at];
            run.Cells[Cell(table + walk.To)] = OneFloat.Min(walk.Minutes, run.LongestTrip).Value;
        }
    }

    public void Fill(StrategyArguments run, int table, int rows, float value)
    {
        for (int row = FirstRow; row < rows; row += RowStep)
            run.Cells[Cell(table + row)] = value;
    }
}
