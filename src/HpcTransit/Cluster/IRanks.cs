namespace HpcTransit.Cluster;

/// <summary>The processes that share one solve, as one of them sees them. One thread at a time may call it.</summary>
internal interface IRanks
{
    /// <summary>This process's number, from 0.</summary>
    int Rank { get; }

    int Count { get; }

    /// <summary>Its number among the ranks on its machine, from 0.</summary>
    int PlaceOnNode { get; }

    /// <summary>Every rank's message, by rank. All must call it, equally often. It throws if one has failed or is lost.</summary>
    /// <param name="message">This rank's.</param>
    /// <param name="isPrompt">Whether all ranks come straight here, so that a long wait means that one is lost.</param>
    byte[][] AllGather(byte[] message, bool isPrompt = false);
}
