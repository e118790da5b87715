using HpcTransit.Checking;
using HpcTransit.Model;
using HpcTransit.Solving;

namespace HpcTransit.Corridors;

/// <summary>One solve, stage by stage: alternatives, the user's routes, the ranking of each pair, the network.</summary>
internal sealed class CorridorStudy
{
    private readonly List<string> _warnings = [];
    private readonly CorridorOptions _options;
    private readonly SolveClock _clock;
    private readonly (int From, int To)[] _ends;
    private readonly Network _streets;
    private readonly StreetGraph _graph;
    private readonly Measure[] _measures;
    private readonly Criterion[] _criteria;
    private readonly WeightSystem[] _systems;

    public CorridorStudy(Scenario scenario, CorridorOptions options, SolveClock clock)
    {
        (_options, _clock) = (options, clock);
        _ends = [.. options.Ends.Select(ends =>
            (CorridorStreets.NodeOf(scenario, ends.From, "--from"), CorridorStreets.NodeOf(scenario, ends.To, "--to")))];
        foreach ((int pair, (int from, int to)) in _ends.Index())
        {
            Require.That(from != to, $"The corridor {Span(pair)} would start and end at the same node.");
            Require.That(Array.IndexOf(_ends, (from, to)) == pair, $"The corridor {Span(pair)} is asked for twice.");
        }

        if (clock.Limits.Target is not null)
            _warnings.Add("The target has no effect, as corridors are ranked on several criteria.");
        _streets = CorridorStreets.Completed(scenario, options.SpeedKmh, _warnings.Add);
        _graph = new StreetGraph(_streets);
        _measures = Measures.Choose(_streets, options, _warnings.Add);
        _criteria = [.. _measures.Select(measure => measure.Criterion)];
        _systems = WeightSystem.Resolve(options.WeightSystems, _criteria);
    }

    public CorridorResult Run()
    {
        if (Enumerable.Range(0, _ends.Length).Select(WhyUnconnected).OfType<string>().FirstOrDefault() is { } unconnected)
            return Result(SolveStatus.Infeasible, [], unconnected);
        Candidate[] given = new GivenRoutes(_streets, _graph, _ends, _warnings.Add).Adopt(_options.Routes);
        List<Candidate> candidates = [.. Enumerable.Range(0, _ends.Length).SelectMany(Find), .. given];
        AddImproved(candidates, given);

        Candidate[][] pairs = [.. candidates.GroupBy(candidate => candidate.Pair).Select(pair => pair.ToArray())];
        var checker = new CorridorChecker(
            _streets, _measures, _systems[0].Weights, candidates.Select(candidate => candidate.Route.Nodes.ToArray()));
        Corridor[][] ranked = Array.ConvertAll(pairs, pair => Rank(pair, checker));
        Corridor[] corridors = [.. ranked.SelectMany(pair => pair.OrderBy(corridor => corridor.Standing.Rank))];
        if (_options.BudgetKm is not { } budget)
            return Result(SolveStatus.Feasible, corridors);
        if (Choose(pairs, budget) is not { } choices)
        {
            double shortest = corridors.Min(corridor => corridor.Figures.LengthKm);
            return Result(SolveStatus.Infeasible, corridors,
                $"No corridor fits a --budget of {budget} km: the shortest is {shortest} km long.");
        }

        Corridor[] chosen =
            [.. choices.Index().Where(pair => pair.Item != NetworkChoice.None).Select(pair => ranked[pair.Index][pair.Item])];
        var network = new CorridorNetwork(chosen, checker.CheckNetwork([.. chosen.Select(corridor => corridor.Nodes)], budget));
        SolveStatus status = _clock.StoppedBy == StopReason.Completed ? SolveStatus.Optimal : SolveStatus.Feasible;
        return Result(status, corridors) with { Network = network };
    }

    private string? WhyUnconnected(int pair)
    {
        (int from, int to) = _ends[pair];
        if (PathTree.From(_graph, from).Reaches(to))
            return null;
        var parts = new DisjointSets(_graph.NodeCount);
        foreach (Link link in _streets.Links)
            parts.Join(link.From, link.To);
        string reversed = PathTree.To(_graph, from).Reaches(to) ? " There is one the other way." : "";
        return $"There is no path {Span(pair)}: " + (parts.Find(from) != parts.Find(to)
            ? "they lie in parts of the network that are not connected."
            : $"they are connected only against one-way streets.{reversed}");
    }

    private IEnumerable<Candidate> Find(int pair)
    {
        _clock.Report(null, $"finding corridors {Span(pair)}");
        Alternatives found = new AlternativeSearch(_graph, _ends[pair].From, _ends[pair].To, _options, _clock).Run();
        if (found.Routes.Count < _options.Count)
        {
            bool hasRules = _options.MinLengthGapKm > 0 || _options.MaxOverlap < 1;
            string cause = _clock.StoppedBy != StopReason.Completed ? "the search was stopped early"
                : !hasRules ? "there are no more loop-free paths"
                : found.AreExact ? "no other path keeps --min-length-gap and --max-overlap"
                : "the search met no other that keeps --min-length-gap and --max-overlap";
            _warnings.Add($"Found {found.Routes.Count} of {_options.Count} corridors {Span(pair)}: {cause}.");
        }

        string suffix = _ends.Length > 1 ? " " + Span(pair) : "";
        return found.Routes.Select(
            (route, index) => new Candidate(pair, $"Corridor {index + 1}{suffix}", CorridorKind.Found, route));
    }

    private void AddImproved(List<Candidate> candidates, Candidate[] given)
    {
        if (given.Length == 0)
            return;
        BenefitScores scores = ScoresAmong(candidates);
        if (scores.AreAllZero)
        {
            _warnings.Add(
                "Your routes are ranked but not improved, as no corridor has a benefit to raise. Name one with --criteria.");
            return;
        }

        var improver = new RouteImprover(_graph, scores, _clock);
        candidates.AddRange(given.Select(own =>
            new Candidate(own.Pair, $"{own.Title}, improved", CorridorKind.Improved, improver.Improve(own.Route), own.Route)));

        // A new corridor can set a new largest benefit, and so shift every score: it stays only if it is still the better.
        do
            scores = ScoresAmong(candidates);
        while (candidates.RemoveAll(IsNoBetter) > 0);

        bool IsNoBetter(Candidate each) =>
            each.Original is { } own && scores.Of(each.Route) <= scores.Of(own) + BenefitScores.Tolerance;
    }

    private Corridor[] Rank(Candidate[] pair, CorridorChecker checker)
    {
        int[][] paths = Array.ConvertAll(pair, candidate => candidate.Route.Nodes.ToArray());
        int found = pair.Count(candidate => candidate.Kind == CorridorKind.Found);
        CorridorFigures[] figures = checker.CheckPair(paths, _ends[pair[0].Pair], found, _options.MinLengthGapKm, _options.MaxOverlap);
        Ranking ranking = Concordance.Rank(_criteria, Array.ConvertAll(figures, each => each.Values), _systems);
        return [.. pair.Select((each, at) =>
            new Corridor(each.Title, each.Kind, _options.Ends[each.Pair], paths[at], figures[at], ranking.Standings[at]))];
    }

    private int[]? Choose(Candidate[][] pairs, double budgetKm)
    {
        BenefitScores scores = ScoresAmong(pairs.SelectMany(pair => pair));
        Require.That(
            !scores.AreAllZero,
            "--budget chooses by benefit, and no corridor has one with a weight above 0. Give the scenario volumes or people, "
            + "or name other figures, as in --criteria length_km,trips.");
        var cut =
            new NetworkPieces(_graph, scores, [.. pairs.Select(pair => Array.ConvertAll(pair, candidate => candidate.Route))]);
        long budgetMetres = (long)Math.Min((budgetKm * Units.MetresPerKm) + 1e-6, cut.Pieces.Sum(piece => piece.Metres));
        return new NetworkChoice(cut, budgetMetres, _clock).Run();
    }

    private BenefitScores ScoresAmong(IEnumerable<Candidate> candidates) =>
        new(_streets, _measures, _systems[0].Weights, [.. candidates.Select(candidate => candidate.Route)]);

    private CorridorResult Result(SolveStatus status, Corridor[] corridors, string? reason = null)
    {
        if (_clock.StoppedBy == StopReason.TimeLimit)
            _warnings.Add($"The --time-limit of {_clock.Deadline} s ended the search; this is the best found by then.");
        return new CorridorResult(
            _clock.Outcome(status) with { Reason = reason, Warnings = _warnings }, _criteria, _systems, corridors);
    }

    private string Span(int pair) => $"from '{_options.Ends[pair].From}' to '{_options.Ends[pair].To}'";
}
