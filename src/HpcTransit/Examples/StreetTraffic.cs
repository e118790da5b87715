using HpcTransit.Model;

namespace HpcTransit.Examples;

/// <summary>Estimates how many trips use each street, by sending them on their quickest paths.</summary>
internal static class StreetTraffic
{
    private const int MostOrigins = 200;

    /// <summary>Trips on each link, both ways together. In a large city an even sample of the origins stands for all.</summary>
    public static double[] Loads(Network network, Demand demand)
    {
        double[] loads = new double[network.Links.Count];
        int stride = 1 + ((network.StopCount - 1) / MostOrigins);
        var paths = new ShortestPaths(network);
        for (int origin = 0; origin < network.StopCount; origin += stride)
        {
            paths.Run(origin);
            foreach (Flow flow in demand.From(origin))
            {
                List<int> path = paths.PathTo(flow.To);
                for (int step = 1; step < path.Count; step++)
                    loads[network.FindArc(path[step - 1], path[step])!.Value.Link] += flow.Trips * stride;
            }
        }

        return loads;
    }
}
