using HpcTransit.Model;

namespace HpcTransit.Tests.Support;

/// <summary>Networks small enough to reason about, written as text. A stop's id is one letter.</summary>
internal static class TinyCities
{
    /// <param name="links">Such as "a-b:4 b>c:2", where &gt; is one-way.</param>
    /// <param name="trips">Such as "a>c:10"; by default one trip for each ordered pair.</param>
    /// <param name="terminals">The letters of the terminals; by default all.</param>
    public static Scenario Of(string links, string trips = null, string terminals = null)
    {
        string ids = string.Concat(links.Where(char.IsLetter).Distinct().Order());
        var network = new Network(
            ids.Select(id => new Stop($"{id}") { IsTerminal = terminals?.Contains(id) ?? true }),
            links.Split(' ')
                .Select(link => new Link(ids.IndexOf(link[0]), ids.IndexOf(link[2]), Amount(link)) { IsDirected = link[1] == '>' }));
        var demand = new DemandBuilder(ids.Length);
        foreach (string trip in trips?.Split(' ') ?? ids.SelectMany(from => ids.Select(to => $"{from}>{to}:1")))
            demand.Add(ids.IndexOf(trip[0]), ids.IndexOf(trip[2]), Amount(trip));
        return new Scenario(network, demand.Build());

        static double Amount(string entry) => double.Parse(entry[4..], System.Globalization.CultureInfo.InvariantCulture);
    }

    /// <summary>A plan written as "abc cd".</summary>
    public static Plan PlanOf(this Scenario scenario, string lines) =>
        new(lines.Split(' ').Select(line => new Line(line.Select(id => scenario.Network.IndexOf($"{id}")))));
}
