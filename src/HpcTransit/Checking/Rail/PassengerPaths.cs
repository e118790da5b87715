using HpcTransit.Model;

namespace HpcTransit.Checking.Rail;

/// <summary>The quickest paths from one origin. Of equal ones, that with the fewest links, then the earliest stops, is taken.</summary>
internal sealed class PassengerPaths
{
    private readonly (long Seconds, int Links)?[] _labels;
    private readonly int[] _previous;

    public PassengerPaths(Network network, bool isDirected, int origin)
    {
        _labels = new (long, int)?[network.StopCount];
        _previous = new int[network.StopCount];
        (_labels[origin], _previous[origin]) = ((0, 0), -1);
        var queue = new PriorityQueue<int, (long Seconds, int Links)>([(origin, (0, 0))]);
        while (queue.TryDequeue(out int stop, out (long Seconds, int Links) label))
        {
            if (label != _labels[stop])
                continue;
            if (isDirected)
            {
                foreach (Arc arc in network.ArcsFrom(stop))
                    Offer(stop, arc.To, (label.Seconds + arc.Seconds, label.Links + 1), queue);
                continue;
            }

            foreach (Hop hop in network.HopsFrom(stop))
                Offer(stop, hop.To, (label.Seconds + hop.Seconds, label.Links + 1), queue);
        }
    }

    /// <summary>The stops from the origin to a destination; none if it cannot be reached.</summary>
    public int[] To(int destination)
    {
        int[] path = new int[_labels[destination]?.Links + 1 ?? 0];
        for (int place = path.Length - 1, stop = destination; place >= 0; place--, stop = _previous[stop])
            path[place] = stop;
        return path;
    }

    private void Offer(int from, int to, (long, int) label, PriorityQueue<int, (long, int)> queue)
    {
        int order = _labels[to] is { } held ? label.CompareTo(held) : -1;
        if (order < 0 || (order == 0 && To(from).AsSpan().SequenceCompareTo(To(_previous[to])) < 0))
            (_labels[to], _previous[to]) = (label, from);
        if (order < 0)
            queue.Enqueue(to, label);
    }
}
