using HpcTransit.Cluster;
using HpcTransit.Design.Objectives;
using HpcTransit.Design.Problem;
using HpcTransit.Kernels;

namespace HpcTransit.Design.Annealing;

/// <summary>
/// Lets the searches of several ranks learn from each other as the chains of one do: at each selection a rank posts its
/// leading plan, and one that has fallen behind takes up a better rank's.
/// </summary>
internal sealed class PlanExchange(IRanks ranks, CancellationTokenSource stop) : ITalker
{
    private const int PollMilliseconds = 100;

    private readonly object _gate = new();
    private readonly List<Post> _outbox = [];
    private readonly Queue<Post>[] _inboxes = [.. Enumerable.Range(0, ranks.Count).Select(_ => new Queue<Post>())];
    private readonly bool[] _hasEnded = new bool[ranks.Count];
    private bool _isEnded, _endsAll;

    /// <summary>How many plans of other ranks this one has taken up.</summary>
    public int Adopted { get; private set; }

    /// <summary>Replaces the worst of the chains' plans where another rank does better.</summary>
    /// <param name="plans">The chains' plans.</param>
    /// <param name="stage">Only plans of the same stage are compared: those of another are hotter or colder.</param>
    /// <param name="epoch">Scores and ranks them.</param>
    /// <param name="problem">The city and the rules.</param>
    /// <param name="budget">A counted search waits for each rank's post, and so repeats; a timed one takes what has come.</param>
    public void Mix(ScoredPlan[] plans, int stage, Epoch epoch, DesignProblem problem, SearchBudget budget)
    {
        ScoredPlan leader = plans.MinBy(Energy)!;
        byte[] own = Message.Of(message => message.WriteList(leader.Plan, line => message.WriteValues<LineStop>(line)));
        if (Ahead(new Post(stage, problem.LineCount, Energy(leader), own), budget) is not { } bytes)
            return;
        using BinaryReader posted = Message.Open(bytes);
        ScoredPlan guest = epoch.Objective.Score(new SearchPlan(posted.ReadList(posted.ReadValues<LineStop>)));
        if (Energy(guest) >= Energy(leader) || !epoch.Objective.Admits(guest.Totals))
            return;
        plans[plans.Index().MaxBy(plan => Energy(plan.Item)).Index] = guest;
        Adopted++;

        double Energy(ScoredPlan plan) => epoch.EnergyOf(plan.Fitness);
    }

    /// <summary>Posts this rank's best plan, and gives that of a rank which does better, if any.</summary>
    /// <param name="value">The plan's worth; less is better.</param>
    /// <param name="plan">The plan as the search encodes it.</param>
    /// <param name="budget">A counted search waits for each rank's post, and so repeats; a timed one takes what has come.</param>
    public byte[]? Better(double value, byte[] plan, SearchBudget budget)
    {
        byte[]? better = Ahead(new Post(Stage: 0, LineCount: 0, value, plan), budget);
        Adopted += better is null ? 0 : 1;
        return better;
    }

    /// <summary>This rank posts no more. If it ends all, the others stop too.</summary>
    public void End(bool endsAll)
    {
        lock (_gate)
            (_isEnded, _endsAll) = (true, endsAll);
    }

    public void Say(BinaryWriter message)
    {
        lock (_gate)
        {
            message.WriteList(_outbox, post =>
            {
                message.Write(post.Stage);
                message.Write(post.LineCount);
                message.Write(post.Value);
                message.WriteValues<byte>(post.Plan);
            });
            _outbox.Clear();
            message.Write(_isEnded);
            message.Write(_endsAll);
        }
    }

    public void Hear(int rank, BinaryReader message)
    {
        if (rank == ranks.Rank)
            return;
        Post[] posts = message.ReadList(
            () => new Post(message.ReadInt32(), message.ReadInt32(), message.ReadDouble(), message.ReadValues<byte>()));
        lock (_gate)
        {
            Array.ForEach(_isEnded ? [] : posts, _inboxes[rank].Enqueue);
            _hasEnded[rank] = message.ReadBoolean();
            Monitor.PulseAll(_gate);
        }

        if (message.ReadBoolean())
            stop.Cancel();
    }

    public void Abandon() => stop.Cancel();

    // The middle one of those ahead, so that the ranks do not all crowd on one plan.
    private byte[]? Ahead(Post own, SearchBudget budget)
    {
        Post[] ahead = [.. Swap(own, budget)
            .Where(post => post.Stage == own.Stage && post.LineCount == own.LineCount && post.Value < own.Value)
            .OrderBy(post => post.Value)];
        return ahead.Length == 0 ? null : ahead[ahead.Length / 2].Plan;
    }

    private Post[] Swap(Post own, SearchBudget budget)
    {
        List<Post> posts = [];
        lock (_gate)
        {
            _outbox.Add(own);
            foreach ((int rank, Queue<Post> inbox) in _inboxes.Index().Where(entry => entry.Index != ranks.Rank))
            {
                while (budget.IsCounted && inbox.Count == 0 && !_hasEnded[rank] && !budget.Halt.IsCancellationRequested)
                    Monitor.Wait(_gate, PollMilliseconds);
                while (!budget.IsCounted && inbox.Count > 1)
                    inbox.Dequeue();
                if (inbox.TryDequeue(out Post? post))
                    posts.Add(post);
            }
        }

        return [.. posts];
    }

    private sealed record Post(int Stage, int LineCount, double Value, byte[] Plan);
}
