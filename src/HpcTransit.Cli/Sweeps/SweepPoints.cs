using HpcTransit.Cli.Options;
using HpcTransit.Cli.Running;
using HpcTransit.Design;
using HpcTransit.Formats.Files;
using HpcTransit.Model;
using HpcTransit.Reports.Sweeps;
using HpcTransit.Sweeps;

namespace HpcTransit.Cli.Sweeps;

/// <summary>A grid's points as designs. Files are read at the start, once for each way of reading them that is varied.</summary>
internal sealed class SweepPoints : ISweepPoints
{
    private static readonly string[] OfSearch = ["search", "start", .. NamesIn<SolverGroup>()];
    private static readonly string[] OfFiles =
        ["keep", "start", .. NamesIn<ScenarioGroup>().Except(["demand-scale", .. NamesIn<LinkTimeGroup>()])];

    private readonly DesignGroup _shared;
    private readonly List<(Scenario Scenario, (Plan? Keep, Plan? Start) Plans)> _inputs = [];
    private readonly int[] _inputOf;
    private readonly string[] _searchOf;

    public SweepPoints(SweepAxes axes, DesignGroup shared, ScenarioFolder folder, CommandContext context)
    {
        (Axes, _shared) = (axes, shared);
        _searchOf = [.. Grid.Points.Select(point => Grid.Title(point, OfSearch.Contains))];
        _inputOf = new int[Grid.Count];
        foreach (IGrouping<string, int> same in Grid.Points.GroupBy(point => Grid.Title(point, OfFiles.Contains)))
        {
            DesignGroup design = DesignAt(same.First());
            Scenario scenario = context.ReadUnscaledScenario(folder, design.Input, design.Rules);
            _inputs.Add((scenario, design.ReadPlans(scenario, context.Warn)));
            Require.That(
                scenario.Network.Stops.Select(stop => stop.Id).SequenceEqual(Network.Stops.Select(stop => stop.Id)),
                $"With {same.Key} the city has other stops than at the first point. The points of a sweep must share their stops.");
            foreach (int point in same)
                _inputOf[point] = _inputs.Count - 1;
        }
    }

    public SweepAxes Axes { get; }

    public SweepGrid Grid => Axes.Grid;

    public int Count => Grid.Count;

    /// <summary>For the stops' ids.</summary>
    public Network Network => _inputs[0].Scenario.Network;

    /// <summary>The fingerprint of all that was read.</summary>
    public string Input =>
        Fingerprint.Of(_inputs.Select(input => DesignInput.FingerprintOf(DesignAt(0), input.Scenario, input.Plans)));

    /// <summary>The scenario with the scales that are not varied.</summary>
    public Scenario SharedScenario => _shared.Input.Scale(_inputs[0].Scenario);

    public DesignGroup DesignAt(int point) => Axes.DesignAt(point, _shared);

    public Network NetworkAt(int point) => DesignAt(point).Input.Scale(_inputs[_inputOf[point]].Scenario).Network;

    public bool SharePlans(int point, int other) => _searchOf[point] == _searchOf[other];

    public DesignRun Prepare(int point, int threads) => Prepare(point, threads, _ => { }).Design;

    /// <summary>The design, and its options with every default filled in.</summary>
    public (DesignRun Design, DesignGroup Options) Prepare(int point, int threads, Action<string> warn)
    {
        DesignGroup options = DesignAt(point);
        options.Solver.Threads = Axes.Varies("threads") ? options.Solver.Threads : threads;
        (Scenario unscaled, (Plan?, Plan?) plans) = _inputs[_inputOf[point]];
        Scenario scenario = options.Input.Scale(unscaled);
        DesignRun design = Designer.Prepare(scenario, options.ToDesignOptions(scenario, plans, warn));
        options.Record(design.Options);
        return (design, options);
    }

    private static IEnumerable<string> NamesIn<TGroup>() =>
        SavedOptions.Slots.Values.Where(slot => slot.IsIn<TGroup>()).Select(slot => slot.Name);
}
