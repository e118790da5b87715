using HpcTransit.Checking;
using HpcTransit.LinePlanning.Solvers;
using HpcTransit.Model;

namespace HpcTransit.Tests.Support;

/// <summary>Spiess and Florian's linear programme for today's service, with a row for each limit on transfers, solved by HiGHS.</summary>
internal sealed class StrategyProgramme(Scenario city, PlanRules rules, (int[] Stops, double Capacity)[] limits)
{
    private const string End = "end";
    private const double Unbounded = double.PositiveInfinity;

    private readonly Mip _mip = new();
    private readonly List<Term>[] _transfers = [.. city.Network.Stops.Select(_ => new List<Term>())];
    private readonly Dictionary<string, List<Term>> _outflows = [];

    public double LeastPerceivedTime()
    {
        for (int destination = 0; destination < city.Trips.Size; destination++)
            AddTripsTo(destination);
        foreach ((int[] stops, double capacity) in limits)
            _mip.AddRow("limit", 0, [.. stops.SelectMany(stop => _transfers[stop])], capacity);
        MipAnswer answer = new HighsSolver(new MipRequest(_mip, Seconds: 600), TestContext.Current.CancellationToken).Solve();
        Assert.True(answer.IsComplete);
        double trips = Enumerable.Range(0, city.Trips.Size).Sum(from => city.Trips.From(from).ToArray().Sum(flow => flow.Trips));
        return _mip.Objective.Sum(term => term.Factor * answer.Values[term.Column]) / trips;
    }

    private void AddTripsTo(int destination)
    {
        DoorToDoorOptions options = rules.DoorToDoor;
        _outflows.Clear();
        Dictionary<string, double> starting = [];
        for (int zone = 0; zone < city.Trips.Size; zone++)
        {
            starting[$"zone {zone}"] = city.Trips.From(zone).ToArray().Where(flow => flow.To == destination).Sum(flow => flow.Trips);
            Arc($"zone {zone}", End, options.LongestTripMinutes);
            foreach (Walk walk in city.Walks.Direct[zone].Where(walk => walk.To == destination))
                Arc($"zone {zone}", End, options.WalkWeight * walk.Minutes);
            foreach (Walk walk in city.Walks.Access[zone])
                Arc($"zone {zone}", $"wait {walk.To}", options.WalkWeight * walk.Minutes);
        }

        foreach (Walk walk in city.Walks.Access[destination])
            Arc($"off {walk.To}", End, options.WalkWeight * walk.Minutes);
        for (int stop = 0; stop < _transfers.Length; stop++)
        {
            foreach ((int to, double minutes) in city.Walks.Transfers[stop].Append(new Walk(stop, 0)))
                _transfers[to].Add(Arc($"off {stop}", $"wait {to}", rules.TransferPenaltyMinutes + (options.WalkWeight * minutes)));
        }

        Term[] headways = [.. _transfers.Select(_ => Column(60 * options.WaitFactor * options.WaitWeight))];
        foreach ((int index, Pattern pattern) in city.Today.Lines.SelectMany(line => line.Patterns).Index())
            AddRides($"aboard {index}", pattern, headways);
        foreach ((string node, List<Term> outflow) in _outflows.Where(node => node.Key != End))
            _mip.AddRow(node, starting.GetValueOrDefault(node), outflow, starting.GetValueOrDefault(node));
    }

    private void AddRides(string name, Pattern pattern, Term[] headways)
    {
        for (int at = 0; at + 1 < pattern.Stops.Count; at++)
        {
            (int stop, double minutes) = (pattern.Stops[at], pattern.Minutes[at + 1] - pattern.Minutes[at]);
            Arc($"{name} {at}", $"{name} {at + 1}", minutes);
            if (!pattern.NoAlighting.Contains(at + 1))
                Arc($"{name} {at}", $"off {pattern.Stops[at + 1]}", minutes);
            if (!pattern.NoBoarding.Contains(at) && pattern.Frequency > 0)
                _mip.AddRow("share", -Unbounded, [Arc($"wait {stop}", $"{name} {at}", 0), headways[stop] * -pattern.Frequency], 0);
        }
    }

    private Term Column(double minutes)
    {
        var column = new Term(_mip.AddColumn("flow", 0, Unbounded), 1);
        _mip.Objective.Add(column * minutes);
        return column;
    }

    private Term Arc(string from, string to, double minutes)
    {
        Term flow = Column(minutes);
        foreach ((string node, int sign) in new[] { (from, 1), (to, -1) })
            _outflows[node] = [.. _outflows.GetValueOrDefault(node, []), flow * sign];
        return flow;
    }
}
