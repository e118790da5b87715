using System.Runtime.CompilerServices;

namespace HpcTransit.Model;

/// <summary>
/// Dijkstra's algorithm on any graph: offer the sources, then offer the neighbours of each node that is settled. The caller
/// walks its own arcs, and notes the way to a node when an offer is taken. A run costs only what it reaches, however large
/// the graph. One instance serves one thread.
/// </summary>
internal sealed class PathSearch<TCost>
    where TCost : struct, IComparable<TCost>
{
    private readonly NodeQueue<TCost> _queue;
    private readonly TCost[] _costs;
    private readonly int[] _reached;
    private readonly TCost _unreached;
    private TCost _reach;
    private int _reachedCount;

    /// <summary>Ready for a run with no limit. The cost of a node that is not reached must be above any path's.</summary>
    public PathSearch(int nodeCount, TCost unreached)
    {
        (_costs, _reached) = (GC.AllocateUninitializedArray<TCost>(nodeCount), GC.AllocateUninitializedArray<int>(nodeCount));
        Array.Fill(_costs, _unreached = _reach = unreached);
        _queue = new NodeQueue<TCost>(unreached);
    }

    /// <summary>Each node's least cost so far, which is final once the node is settled.</summary>
    public ReadOnlySpan<TCost> Costs => _costs;

    /// <summary>The nodes that this run has reached, each once, in the order in which it met them.</summary>
    public ReadOnlySpan<int> Reached => _reached.AsSpan(0, _reachedCount);

    public bool Reaches(int node) => _costs[node].CompareTo(_unreached) < 0;

    /// <summary>Forgets the last run. The next takes no offer that costs more than the reach.</summary>
    public void Begin(TCost? reach = null)
    {
        foreach (int node in Reached)
            _costs[node] = _unreached;
        (_reachedCount, _reach) = (0, reach ?? _unreached);
        _queue.Clear();
    }

    /// <summary>Whether this is the cheapest way yet to a node, and within reach. Of equal offers, the first stands.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Offer(int node, TCost cost)
    {
        if (cost.CompareTo(_costs[node]) >= 0 || cost.CompareTo(_reach) > 0)
            return false;
        if (!Reaches(node))
            _reached[_reachedCount++] = node;
        _queue.Enqueue(node, _costs[node] = cost);
        return true;
    }

    /// <summary>Takes the cheapest node that is reached but not yet settled; false if none is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TrySettle(out int node, out TCost cost)
    {
        while (_queue.TryDequeue(out node, out cost))
        {
            if (cost.CompareTo(_costs[node]) <= 0)
                return true;
        }

        return false;
    }
}
