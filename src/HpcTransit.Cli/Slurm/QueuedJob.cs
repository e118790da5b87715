using System.Text.RegularExpressions;

namespace HpcTransit.Cli.Slurm;

/// <summary>A job that Slurm has accepted. An id holds only within its cluster, which is null for the local one.</summary>
internal sealed partial record QueuedJob(string Id, string? Cluster)
{
    /// <summary>From a line of <c>sbatch --parsable</c> or of <see cref="ToString"/>; null for any other.</summary>
    public static QueuedJob? Parse(string line) => Parsable().Match(line.Trim()) is { Success: true, Groups: [_, var id, var cluster] }
        ? new QueuedJob(id.Value, cluster.Success ? cluster.Value : null)
        : null;

    public override string ToString() => Cluster is null ? Id : $"{Id};{Cluster}";

    [GeneratedRegex(@"^(\d+)(?:;(.+)|;)?$")]
    private static partial Regex Parsable();
}
