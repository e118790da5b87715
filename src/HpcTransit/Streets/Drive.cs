using HpcTransit.Geometry;

namespace HpcTransit.Streets;

/// <summary>A way over some carriageways, from so far along the first to so far along the last.</summary>
internal sealed class Drive(Carriageways streets, int[] ways, double startAlong, double endAlong)
{
    public IReadOnlyList<int> Ways => ways;

    public double Metres => Sum(_ => 1);

    /// <summary>The total of a rate for each metre, which is given by carriageway.</summary>
    public double Sum(Func<int, double> rateOn)
    {
        double sum = 0;
        for (int at = 0; at < ways.Length; at++)
            sum += (EndOn(at) - StartOn(at)) * rateOn(ways[at]);
        return sum;
    }

    public double MetresOn(RoadClass roads) => Sum(way => streets.All[way].Class == roads ? 1 : 0);

    public PlanePoint[] Course() =>
        [.. ways.SelectMany((way, at) => Polylines.Cut(streets.All[way].Points, StartOn(at), EndOn(at)).Skip(at == 0 ? 0 : 1))];

    private double StartOn(int at) => at == 0 ? startAlong : 0;

    private double EndOn(int at) => at == ways.Length - 1 ? endAlong : streets.All[ways[at]].Metres;
}
