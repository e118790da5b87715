using HpcTransit.Model;

namespace HpcTransit.Streets;

/// <summary>
/// Dijkstra's algorithm on unrounded minutes, so that a way over many short streets is rounded once. A run costs only
/// what it explores.
/// </summary>
internal sealed class RoadSearch(Network roads)
{
    private readonly Label[] _labels = new Label[roads.StopCount];
    private readonly PriorityQueue<int, (double Minutes, int Source, int Node)> _queue = new();
    private int _run;

    /// <summary>The nodes that the sources reach, soonest first, entering only those allowed. Ties go to the earlier source.</summary>
    public IEnumerable<int> From(IReadOnlyList<int> sources, Func<int, bool> mayEnter)
    {
        _run++;
        _queue.Clear();
        for (int source = 0; source < sources.Count; source++)
            Offer(sources[source], new Label(_run, 0, source, Previous: -1, Link: -1));
        while (_queue.TryDequeue(out int node, out (double Minutes, int Source, int Node) key))
        {
            if ((key.Minutes, key.Source) != (_labels[node].Minutes, _labels[node].Source))
                continue;
            yield return node;
            Expand(node, mayEnter);
        }
    }

    /// <summary>The position among the sources of the one that reached a node first.</summary>
    public int SourceOf(int node) => _labels[node].Source;

    /// <summary>The way to a node that was reached, as one directed link between road nodes.</summary>
    public Link WayTo(int end)
    {
        double? km = 0;
        List<Coordinate?> course = [roads.Stops[end].Position];
        int node = end;
        for (; _labels[node].Previous >= 0; node = _labels[node].Previous)
        {
            Link road = roads.Links[_labels[node].Link];
            km += road.LengthKm;
            IEnumerable<Coordinate> bends = road.Geometry.Skip(1).SkipLast(1);
            course.AddRange((road.To == node ? bends.Reverse() : bends).Cast<Coordinate?>());
            course.Add(roads.Stops[_labels[node].Previous].Position);
        }

        bool isDrawn = course is [not null, _, .., not null];
        return new Link(node, end, _labels[end].Minutes)
        {
            IsDirected = true,
            LengthKm = km,
            Geometry = isDrawn ? [.. course.OfType<Coordinate>().Reverse()] : [],
        };
    }

    private void Expand(int node, Func<int, bool> mayEnter)
    {
        Label reached = _labels[node];
        foreach (Arc arc in roads.ArcsFrom(node))
        {
            if (mayEnter(arc.To))
                Offer(arc.To,
                    reached with { Minutes = reached.Minutes + roads.Links[arc.Link].Minutes, Previous = node, Link = arc.Link });
        }
    }

    private void Offer(int node, Label label)
    {
        // A source stays its own, even where another reaches it in no time.
        Label held = _labels[node];
        if (held.Run == _run && (held.Previous < 0 || (held.Minutes, held.Source).CompareTo((label.Minutes, label.Source)) <= 0))
            return;
        _labels[node] = label;
        _queue.Enqueue(node, (label.Minutes, label.Source, node));
    }

    private readonly record struct Label(int Run, double Minutes, int Source, int Previous, int Link);
}
