using System.Runtime.InteropServices;

namespace HpcTransit.Cli.Mpi;

/// <summary>
/// The few MPI calls that are used, on all ranks and on bytes. The two families differ only in their handles: MPICH's are
/// fixed integers, and Open MPI's are the addresses of its globals. Either fits a native integer.
/// </summary>
internal sealed class MpiLibrary
{
    private const string Variable = "HPCTRANSIT_MPI_LIBRARY";
    private const int ThreadSerialized = 2;
    private const nint MpichWorld = 0x44000000, MpichByte = 0x4c00010d;

    private static readonly string[] OpenMpiNames = ["libmpi.so.40", "libmpi.40.dylib"];
    private static readonly string[] MpichNames = ["libmpich.so.12", "libmpi.so.12", "libmpi_cray.so.12", "libmpi.12.dylib"];

    private readonly nint _library, _world, _byte;
    private readonly GatherCall _gather;
    private readonly TestCall _test;
    private readonly long[] _status = new long[16];

    private MpiLibrary(nint library, string name)
    {
        (_library, Name) = (library, name);
        bool isOpenMpi = NativeLibrary.TryGetExport(library, "ompi_mpi_comm_world", out nint world);
        (_world, _byte) = isOpenMpi ? (world, NativeLibrary.GetExport(library, "ompi_mpi_byte")) : (MpichWorld, MpichByte);
        (_gather, _test) = (Call<GatherCall>("MPI_Iallgatherv"), Call<TestCall>("MPI_Test"));
    }

    private delegate int InitCall(nint argc, nint argv, int required, out int provided);

    private delegate int QueryCall(nint communicator, out int value);

    private delegate int GatherCall(
        nint own, int count, nint type, nint all, nint counts, nint offsets, nint allType, nint communicator, out nint request);

    private delegate int TestCall(ref nint request, out int isDone, long[] status);

    private delegate int AbortCall(nint communicator, int code);

    private delegate int FinalizeCall();

    public string Name { get; }

    /// <summary>Loads the library of the family whose launcher started this process.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public static MpiLibrary Load()
    {
        string? named = Environment.GetEnvironmentVariable(Variable);
        string[] names = named is { Length: > 0 } ? [named]
            : IsSet("OMPI_COMM_WORLD_SIZE") ? OpenMpiNames
            : IsSet("PMI_RANK") ? MpichNames
            : [.. OpenMpiNames, .. MpichNames];
        foreach (string name in names)
        {
            if (NativeLibrary.TryLoad(name, out nint library))
                return new MpiLibrary(library, name);
        }

        throw new InputException(
            $"--mpi needs an MPI library, and none could be loaded (tried {string.Join(", ", names)}). "
            + "Install MPICH or Open MPI (Debian and Ubuntu: apt install mpich, or openmpi-bin; on a cluster: module load), "
            + $"or give the library's path in {Variable}.");

        static bool IsSet(string variable) => Environment.GetEnvironmentVariable(variable) is not null;
    }

    /// <summary>Starts MPI. From here on the library ends the job itself if a call fails, so no result needs checking.</summary>
    public (int Rank, int Count) Start()
    {
        Call<InitCall>("MPI_Init_thread")(0, 0, ThreadSerialized, out int provided);
        Require.That(provided >= ThreadSerialized, $"{Name} was built without MPI_THREAD_SERIALIZED, which --mpi needs.");
        Call<QueryCall>("MPI_Comm_rank")(_world, out int rank);
        Call<QueryCall>("MPI_Comm_size")(_world, out int count);
        return (rank, count);
    }

    /// <summary>All ranks' bytes, end to end; null if they have not come after so many polls.</summary>
    public byte[]? AllGather(byte[] own, int[] counts, long mostPolls)
    {
        int[] offsets = new int[counts.Length];
        for (int rank = 1; rank < counts.Length; rank++)
            offsets[rank] = offsets[rank - 1] + counts[rank - 1];
        byte[] all = new byte[counts.Sum()];
        GCHandle[] pins = [.. new Array[] { own, all, counts, offsets }.Select(array => GCHandle.Alloc(array, GCHandleType.Pinned))];
        nint[] at = [.. pins.Select(pin => pin.AddrOfPinnedObject())];
        _gather(at[0], own.Length, _byte, at[1], at[2], at[3], _byte, _world, out nint request);

        // A blocking call would spin on a core that the search needs, and could never give up. If this does, the pins must stay.
        for (long poll = 0; !IsDone(ref request); poll++)
        {
            if (poll == mostPolls)
                return null;
            Thread.Sleep(1);
        }

        Array.ForEach(pins, pin => pin.Free());
        return all;
    }

    public void Abort(int code) => Call<AbortCall>("MPI_Abort")(_world, code);

    public void Finish() => Call<FinalizeCall>("MPI_Finalize")();

    // A test moves a collective on by one step only.
    private bool IsDone(ref nint request)
    {
        const int TestsAPoll = 16;
        int isDone = 0;
        for (int test = 0; test < TestsAPoll && isDone == 0; test++)
            _test(ref request, out isDone, _status);
        return isDone != 0;
    }

    private T Call<T>(string name)
        where T : Delegate => NativeLibrary.TryGetExport(_library, name, out nint address)
        ? Marshal.GetDelegateForFunctionPointer<T>(address)
        : throw new InputException(
            $"{Name} has no {name}. --mpi needs MPICH or Open MPI, or a library that is compatible with one of them.");
}
