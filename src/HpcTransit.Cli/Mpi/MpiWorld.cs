using System.Globalization;
using System.Text;
using HpcTransit.Cluster;

namespace HpcTransit.Cli.Mpi;

/// <summary>A rank no longer answers.</summary>
internal sealed class RankLostException() : Exception("An MPI rank no longer answers, so the job ends. What was saved is intact.");

/// <summary>
/// The ranks of an MPI job. One that fails sends its error in place of its next message, so that all stop at the same call
/// and rank 0 can say why.
/// </summary>
internal sealed class MpiWorld : IRanks
{
    private const byte Fine = 0, BadInput = 1, Bug = 2;

    // Polls are a millisecond or more apart. Unlike seconds, they do not pass while a scheduler suspends the job.
    private const long PromptPolls = 20_000, PatientPolls = 1_800_000;

    private readonly MpiLibrary _mpi = MpiLibrary.Load();
    private bool _hasFailed, _isLost;

    /// <exception cref="InputException">There is no library, or it does not fit the launcher.</exception>
    public MpiWorld()
    {
        (Rank, Count) = _mpi.Start();
        RequireLaunchersCount();
        string[][] places = [.. AllGather(Encoding.UTF8.GetBytes($"{Environment.MachineName}\n{AllowedCores()}"))
            .Select(place => Encoding.UTF8.GetString(place).Split('\n'))];
        PlaceOnNode = places.Take(Rank).Count(place => place[0] == places[Rank][0]);
        Cores = Math.Max(1, Environment.ProcessorCount / places.Count(place => place.SequenceEqual(places[Rank])));
    }

    public int Rank { get; }

    public int Count { get; }

    public int PlaceOnNode { get; }

    /// <summary>
    /// This rank's share of the cores that it may use: launchers bind some ranks to their own, and leave others to share.
    /// </summary>
    public int Cores { get; }

    public byte[][] AllGather(byte[] message, bool isPrompt = false)
    {
        byte[][] all = Exchange([Fine, .. message], isPrompt ? PromptPolls : PatientPolls);
        int failed = Array.FindIndex(all, other => other[0] != Fine);
        if (failed < 0)
            return [.. all.Select(other => other[1..])];
        _hasFailed = true;
        string cause = $"On MPI rank {failed}: {Encoding.UTF8.GetString(all[failed].AsSpan(1))}";
        throw all[failed][0] == BadInput ? new InputException(cause) : new InvalidOperationException(cause);
    }

    /// <summary>Makes sure that all ranks have the same work, as they may have read different files.</summary>
    public void RequireSame(string digest)
    {
        byte[][] all = AllGather(Encoding.UTF8.GetBytes(digest));
        int other = Array.FindIndex(all, each => !each.AsSpan().SequenceEqual(all[0]));
        Require.That(
            other < 0, $"MPI ranks 0 and {other} have different scenarios or options. All must run one command on the same files.");
    }

    /// <summary>Leaves the job, telling the others of this rank's failure if they do not know of one yet.</summary>
    public void Close(Exception? failure, bool isBadInput)
    {
        try
        {
            string cause = (isBadInput ? failure?.Message : failure?.ToString()) ?? "";
            if (!_hasFailed && !_isLost)
                Exchange([failure is null ? Fine : isBadInput ? BadInput : Bug, .. Encoding.UTF8.GetBytes(cause)], PatientPolls);
        }
        catch (RankLostException)
        {
            // Ended below, as at any other time.
        }

        if (_isLost)
            _mpi.Abort(1);
        else
            _mpi.Finish();
    }

    private byte[][] Exchange(byte[] message, long mostPolls)
    {
        byte[] sizes = Gather(BitConverter.GetBytes(message.Length), [.. Enumerable.Repeat(sizeof(int), Count)], mostPolls);
        int[] counts = [.. sizes.Chunk(sizeof(int)).Select(size => BitConverter.ToInt32(size))];
        byte[] all = Gather(message, counts, mostPolls);
        int end = 0;
        return [.. counts.Select(count => all[end..(end += count)])];
    }

    private byte[] Gather(byte[] own, int[] counts, long mostPolls)
    {
        byte[]? all = _mpi.AllGather(own, counts, mostPolls);
        _isLost = all is null;
        return all ?? throw new RankLostException();
    }

    // With the wrong launcher each process thinks itself alone, and all would write the same files.
    private void RequireLaunchersCount()
    {
        string? launched = ((string[])["OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"])
            .Select(Environment.GetEnvironmentVariable)
            .FirstOrDefault(value => value is not null);
        Require.That(
            Count > 1 || !int.TryParse(launched, CultureInfo.InvariantCulture, out int count) || count == 1,
            $"{launched} processes were launched, but {_mpi.Name} joins none of them. Use that library's own mpirun; "
            + "or srun --mpi=pmi2 for MPICH, and srun --mpi=pmix for Open MPI.");
    }

    private static string AllowedCores()
    {
        const string Status = "/proc/self/status";
        return (File.Exists(Status) ? File.ReadLines(Status) : [])
            .FirstOrDefault(line => line.StartsWith("Cpus_allowed:", StringComparison.Ordinal)) ?? "";
    }
}
