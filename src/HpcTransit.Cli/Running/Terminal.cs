using HpcTransit.Cli.Mpi;

namespace HpcTransit.Cli.Running;

internal enum ExitCode
{
    Done = 0,
    Bug = 1,
    BadInput = 2,
    Infeasible = 3,
    Interrupted = 130,
}

/// <summary>The process as a command sees it: two streams, and Ctrl-C or SIGTERM as a token.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error, CancellationToken interruption)
{
    private volatile bool _hasWorkToSave;

    /// <summary>The MPI job that the process is part of, if any.</summary>
    public MpiWorld? World { get; set; }

    /// <summary>Of an MPI job, only rank 0 prints and writes.</summary>
    public bool IsFirstRank => World is not { Rank: > 0 };

    public TextWriter Output => IsFirstRank ? output : TextWriter.Null;

    public TextWriter Error => IsFirstRank ? error : TextWriter.Null;

    /// <summary>Until a command has taken the token, a signal ends the process at once.</summary>
    public bool HasWorkToSave => _hasWorkToSave;

    /// <summary>The token for a solver that stops early and keeps its best answer.</summary>
    public CancellationToken TakeInterruption()
    {
        _hasWorkToSave = true;
        return interruption;
    }
}
