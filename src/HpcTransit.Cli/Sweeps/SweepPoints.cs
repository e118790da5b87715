using HpcTransit.Cli.Commands;
using HpcTransit.Cli.Options;
using HpcTransit.Cli.Running;
using HpcTransit.Design;
using HpcTransit.Model;
using HpcTransit.Sweeps;

namespace HpcTransit.Cli.Sweeps;

/// <summary>A grid's points as designs. Files are read at the start, once for each way of reading them that is varied.</summary>
internal sealed class SweepPoints : ISweepPoints
{
    private static readonly string[] OfSearch =
        ["search", "start", .. Declared(typeof(SolverCommand)).Except(Declared(typeof(ScenarioCommand)))];
    private static readonly string[] OfFiles =
        ["keep", "start", .. Declared(typeof(ScenarioCommand)).Except(["demand-scale", "time-factor", "dwell"])];

    private readonly DesignOptionsCommand _shared;
    private readonly List<(Scenario Scenario, (Plan? Keep, Plan? Start) Plans)> _inputs = [];
    private readonly int[] _inputOf;
    private readonly string[] _searchOf;

    public SweepPoints(SweepGrid grid, DesignOptionsCommand shared, CommandContext context)
    {
        (Grid, _shared) = (grid, shared);
        _searchOf = [.. grid.Points.Select(point => grid.Title(point, OfSearch.Contains))];
        _inputOf = new int[grid.Count];
        foreach (IGrouping<string, int> same in grid.Points.GroupBy(point => grid.Title(point, OfFiles.Contains)))
        {
            DesignCommand command = grid.CommandAt(same.First(), shared);
            Scenario scenario = context.ReadUnscaledScenario(command);
            _inputs.Add((scenario, command.ReadPlans(scenario.Network, context)));
            Require.That(
                scenario.Network.Stops.Select(stop => stop.Id).SequenceEqual(Network.Stops.Select(stop => stop.Id)),
                $"With {same.Key} the city has other stops than at the first point. The points of a sweep must share their stops.");
            foreach (int point in same)
                _inputOf[point] = _inputs.Count - 1;
        }
    }

    public SweepGrid Grid { get; }

    public int Count => Grid.Count;

    /// <summary>For the stops' ids.</summary>
    public Network Network => _inputs[0].Scenario.Network;

    /// <summary>The fingerprint of all that was read.</summary>
    public string Input =>
        Fingerprint.Of(_inputs.Select(input => Fingerprint.Of(input.Scenario, input.Plans.Keep, input.Plans.Start)));

    /// <summary>The scenario with the scales that are not varied.</summary>
    public Scenario SharedScenario => Scaled(_inputs[0].Scenario, _shared);

    /// <summary>The network of a point, where the varied options make it differ from <paramref name="shared"/>.</summary>
    public Network? OwnNetwork(int point, Network shared)
    {
        DesignCommand command = Grid.CommandAt(point, _shared);
        Network own = _inputs[_inputOf[point]].Scenario.WithTimes(command.TimeFactor ?? 1, command.Dwell ?? 0).Network;
        bool isAlike = own.Links.Select(Essence).SequenceEqual(shared.Links.Select(Essence))
            && own.Stops.Select(stop => stop.Position).SequenceEqual(shared.Stops.Select(stop => stop.Position));
        return isAlike ? null : own;

        static (int, int, double, double?) Essence(Link link) => (link.From, link.To, link.Minutes, link.LengthKm);
    }

    public bool SharePlans(int point, int other) => _searchOf[point] == _searchOf[other];

    public DesignRun Prepare(int point, int threads) => Prepare(point, threads, _ => { }).Design;

    /// <summary>The design, and its command with every default filled in.</summary>
    public (DesignRun Design, DesignCommand Command) Prepare(int point, int threads, Action<string> warn)
    {
        DesignCommand command = Grid.CommandAt(point, _shared);
        command.Threads = Grid.Varies("threads") ? command.Threads : threads;
        (Scenario unscaled, (Plan?, Plan?) plans) = _inputs[_inputOf[point]];
        Scenario scenario = Scaled(unscaled, command);
        DesignRun design = Designer.Prepare(scenario, command.ToDesignOptions(scenario, plans, warn));
        command.Record(design.Options);
        return (design, command);
    }

    private static Scenario Scaled(Scenario scenario, ScenarioCommand options) =>
        scenario.WithTimes(options.TimeFactor ?? 1, options.Dwell ?? 0).WithDemandScale(options.DemandScale ?? 1);

    private static IEnumerable<string> Declared(Type command) => OptionSlot.Of(command).Keys;
}
