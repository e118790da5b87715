using HpcTransit.Cli.Options;
using HpcTransit.Design;
using HpcTransit.Model;
using HpcTransit.Reports.Sweeps;
using HpcTransit.Sweeps;

namespace HpcTransit.Cli.Sweeps;

/// <summary>A grid's points as designs.</summary>
internal sealed class SweepPoints(SweepAxes axes, DesignGroup shared, SweepInputs inputs) : ISweepPoints
{
    private static readonly string[] OfSearch =
        ["search", "start", .. SavedOptions.NamesIn<GeneticGroup>(), .. SavedOptions.NamesIn<SolverGroup>()];

    private readonly string[] _searchOf = [.. axes.Grid.Points.Select(point => axes.Grid.Title(point, OfSearch.Contains))];

    public SweepAxes Axes => axes;

    public SweepInputs Inputs => inputs;

    public SweepGrid Grid => axes.Grid;

    public int Count => Grid.Count;

    // From door to door a check takes seconds, and a plan's times and buses hold only under the options that it was made with.
    public bool ValuesCarryOver => inputs.IsDoorToDoor;

    public bool TakesUp(int point, int other) => ValuesCarryOver ? axes.IsAsTight(other, point) : _searchOf[point] == _searchOf[other];

    public IEnumerable<int> NextTighter(int point) => axes.Tighter(point).Select(limit => limit.Next).OfType<int>();

    public int Looseness(int point) => axes.Tighter(point).Sum(limit => limit.Steps);

    public DesignGroup DesignAt(int point) => axes.DesignAt(point, shared);

    public DesignRun Prepare(int point, int threads) => Prepare(point, threads, _ => { }).Design;

    /// <summary>The design, and its options with every default filled in.</summary>
    public (DesignRun Design, DesignGroup Options) Prepare(int point, int threads, Action<string> warn)
    {
        DesignGroup options = DesignAt(point);
        options.Solver.Threads = axes.Varies("threads") ? options.Solver.Threads : threads;
        Scenario scenario = inputs.ScenarioAt(point);
        DesignRun design = Designer.Prepare(scenario, options.ToDesignOptions(scenario, inputs.PlansAt(point), warn));
        options.Record(design.Options);
        return (design, options);
    }
}
