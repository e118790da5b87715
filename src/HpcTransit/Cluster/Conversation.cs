using System.Runtime.ExceptionServices;

namespace HpcTransit.Cluster;

/// <summary>What a rank tells the others while it works, and does with what they tell. Called on a thread of its own.</summary>
internal interface ITalker
{
    void Say(BinaryWriter message);

    /// <summary>Each rank's message of one round, its own included, in the order of the ranks.</summary>
    void Hear(int rank, BinaryReader message);

    /// <summary>The others are gone, and the work must stop.</summary>
    void Abandon();
}

/// <summary>
/// Rounds in which every rank hears every other, held beside the work so that no worker waits for the network. They go on
/// until all ranks have finished, which makes them a heartbeat too.
/// </summary>
internal sealed class Conversation(IRanks ranks, ITalker talker)
{
    private const int PauseMilliseconds = 10;

    private volatile bool _isDone, _hasFailed;
    private ExceptionDispatchInfo? _failure;

    /// <summary>Does the work, and returns once every rank has done its own and has been heard after that.</summary>
    public void During(Action work)
    {
        ranks.AllGather([]);
        var thread = new Thread(Talk) { IsBackground = true };
        thread.Start();
        try
        {
            work();
            _isDone = true;
        }
        finally
        {
            _hasFailed = !_isDone;
            thread.Join();
        }

        _failure?.Throw();
    }

    private void Talk()
    {
        try
        {
            while (!_hasFailed && !Round())
                Thread.Sleep(PauseMilliseconds);
        }
        catch (Exception error)
        {
            _failure = ExceptionDispatchInfo.Capture(error);
            talker.Abandon();
        }
    }

    private bool Round()
    {
        byte[] own = Message.Of(message =>
        {
            message.Write(_isDone);
            talker.Say(message);
        });
        bool areAllDone = true;
        foreach ((int rank, byte[] bytes) in ranks.AllGather(own, isPrompt: true).Index())
        {
            using BinaryReader message = Message.Open(bytes);
            areAllDone &= message.ReadBoolean();
            talker.Hear(rank, message);
        }

        return areAllDone;
    }
}
