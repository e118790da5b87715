using System.Runtime.CompilerServices;

namespace HpcTransit.Model;

/// <summary>
/// Nodes by rising cost: a heap with four children a parent. The order in which it gives equal costs decides between equal ways, and
/// so stored results. It is that of the runtime's queue, which is slower, as it branches on each child.
/// </summary>
/// <param name="never">A cost above all others, which fills the unused places so that every parent has four children.</param>
internal sealed class NodeQueue<TCost>(TCost never)
    where TCost : struct, IComparable<TCost>
{
    private const int Children = 4;

    private TCost[] _costs = [];
    private int[] _nodes = [];
    private int _count;

    public void Clear()
    {
        Array.Fill(_costs, never, 0, _count);
        _count = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Enqueue(int node, TCost cost)
    {
        if (_count + Children >= _costs.Length)
            Grow();
        (TCost[] costs, int[] nodes, int at) = (_costs, _nodes, _count++);
        for (int parent; at > 0 && IsLess(cost, costs[parent = (at - 1) / Children]); at = parent)
            (costs[at], nodes[at]) = (costs[parent], nodes[parent]);
        (costs[at], nodes[at]) = (cost, node);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryDequeue(out int node, out TCost cost)
    {
        if (_count == 0)
        {
            (node, cost) = (0, never);
            return false;
        }

        (TCost[] costs, int[] nodes, int count, int at) = (_costs, _nodes, --_count, 0);
        (node, cost) = (nodes[0], costs[0]);
        TCost sinking = costs[count];
        costs[count] = never;
        for (int first = 1; first < count; first = (Children * at) + 1)
        {
            int least = Lesser(costs, Lesser(costs, first, first + 1), Lesser(costs, first + 2, first + 3));
            if (!IsLess(costs[least], sinking))
                break;
            (costs[at], nodes[at]) = (costs[least], nodes[least]);
            at = least;
        }

        if (count > 0)
            (costs[at], nodes[at]) = (sinking, nodes[count]);
        return true;
    }

    // The place with the lower cost, the left of equals. A branch here would be mispredicted half the time.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Lesser(TCost[] costs, int left, int right) => left + ((right - left) & -(IsLess(costs[right], costs[left]) ? 1 : 0));

    // CompareTo branches, so the commonest kind of cost is compared as itself.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsLess(TCost one, TCost other) =>
        typeof(TCost) == typeof(long) ? (long)(object)one < (long)(object)other : one.CompareTo(other) < 0;

    private void Grow()
    {
        Array.Resize(ref _costs, 2 * (_count + Children));
        Array.Resize(ref _nodes, _costs.Length);
        Array.Fill(_costs, never, _count, _costs.Length - _count);
    }
}
