using HpcTransit.Model;

namespace HpcTransit.Streets;

/// <summary>Finds the roads that a bus can both enter and leave: the largest strongly connected part (Kosaraju's algorithm).</summary>
internal static class RoadCore
{
    /// <summary>Whether each node is in the core. Centroids never are.</summary>
    public static bool[] Of(Network roads, IReadOnlySet<int> centroids)
    {
        List<int>[] into = [.. roads.Stops.Select(_ => new List<int>())];
        for (int node = 0; node < roads.StopCount; node++)
        {
            foreach (Arc arc in roads.ArcsFrom(node))
                into[arc.To].Add(node);
        }

        bool[] isTaken = Marked(roads, centroids);
        List<int> largest = [];
        foreach (int root in FinishingOrder(roads, Marked(roads, centroids)).Where(root => !isTaken[root]))
        {
            List<int> part = [root];
            isTaken[root] = true;
            for (int next = 0; next < part.Count; next++)
            {
                foreach (int node in into[part[next]].Where(node => !isTaken[node]))
                {
                    isTaken[node] = true;
                    part.Add(node);
                }
            }

            if (part.Count > largest.Count)
                largest = part;
        }

        return Marked(roads, largest);
    }

    /// <summary>The nodes of a depth-first search, the last to finish on top.</summary>
    private static Stack<int> FinishingOrder(Network roads, bool[] isSeen)
    {
        Stack<int> finished = new();
        Stack<(int Node, int NextArc)> path = new();
        for (int root = 0; root < roads.StopCount; root++)
        {
            Enter(root);
            while (path.TryPop(out (int Node, int NextArc) step))
            {
                if (step.NextArc == roads.ArcsFrom(step.Node).Length)
                {
                    finished.Push(step.Node);
                    continue;
                }

                path.Push((step.Node, step.NextArc + 1));
                Enter(roads.ArcsFrom(step.Node)[step.NextArc].To);
            }
        }

        return finished;

        void Enter(int node)
        {
            if (!isSeen[node])
                path.Push((node, 0));
            isSeen[node] = true;
        }
    }

    private static bool[] Marked(Network roads, IEnumerable<int> nodes)
    {
        bool[] marks = new bool[roads.StopCount];
        foreach (int node in nodes)
            marks[node] = true;
        return marks;
    }
}
