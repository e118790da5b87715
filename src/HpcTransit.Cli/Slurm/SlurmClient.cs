using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace HpcTransit.Cli.Slurm;

/// <summary>Slurm, through its own commands.</summary>
internal static partial class SlurmClient
{
    public const string WaitVariable = "SBATCH_WAIT";

    private const int UsualArraySize = 1001;

    /// <summary>The variables that send a job to other clusters; the first that is set counts.</summary>
    public static IReadOnlyList<string> ClusterVariables { get; } = ["SLURM_CLUSTERS", "SBATCH_CLUSTERS"];

    /// <summary>The most tasks of an array numbered from 0 that all of these clusters take.</summary>
    public static int MostTasks(string? clusters) => clusters?.Split(',').Min(MostTasksOn) ?? MostTasksOn(null);

    /// <summary>Those of some jobs that wait or run, a whole array counting as one. Each one's own cluster is asked.</summary>
    public static QueuedJob[] ActiveAmong(IEnumerable<QueuedJob> jobs) =>
    [
        .. jobs.GroupBy(job => job.Cluster).SelectMany(cluster =>
            cluster.IntersectBy(Ask("squeue", cluster.Key, ["--noheader", "--all", "--format=%F"]), job => job.Id)),
    ];

    /// <summary>Submits a script, and hands over the job as soon as sbatch names it: with <c>--wait</c>, long before it ends.</summary>
    /// <returns>The exit code of a job that was waited for, else 0.</returns>
    public static int Submit(IEnumerable<string> options, string script, Action<QueuedJob> onQueued)
    {
        QueuedJob? job = null;
        List<string> answer = [];
        (int code, string error) = Run("sbatch", ["--parsable", .. options], script, line =>
        {
            answer.Add(line);
            if (job is null && (job = QueuedJob.Parse(line)) is not null)
                onQueued(job);
        });
        return job is not null ? code : throw new InputException(code != 0
            ? $"sbatch failed: {error}"
            : $"sbatch gave no job id, so look in squeue before trying again. It said: {string.Join(' ', answer.Append(error)).Trim()}");
    }

    // Slurm's default stands in where the cluster does not say.
    private static int MostTasksOn(string? cluster)
    {
        try
        {
            int most = Ask("scontrol", cluster, ["show", "config"]).SelectMany(line => ArrayLimit().Matches(line))
                .Select(limit => int.Parse(limit.Groups[1].Value, CultureInfo.InvariantCulture))
                .DefaultIfEmpty(UsualArraySize)
                .Min();
            return Math.Max(1, most);
        }
        catch (InputException)
        {
            return UsualArraySize;
        }
    }

    private static List<string> Ask(string program, string? cluster, string[] arguments)
    {
        List<string> answer = [];
        (int code, string error) = Run(program, cluster is null ? arguments : [$"--clusters={cluster}", .. arguments], "", answer.Add);
        return code == 0 ? answer : throw new InputException($"{program} failed: {error}");
    }

    // The sweep gives these as options where it wants them. Left set, they would hide jobs, or make the merge an array.
    private static bool IsWithheld(string variable) =>
        variable is WaitVariable or "SBATCH_ARRAY_INX" || ClusterVariables.Contains(variable)
        || variable.StartsWith("SQUEUE_", StringComparison.Ordinal);

    private static (int Code, string Error) Run(string program, string[] arguments, string input, Action<string> onLine)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = new UTF8Encoding(false),
        };
        foreach (string variable in start.Environment.Keys.Where(IsWithheld).ToArray())
            start.Environment.Remove(variable);
        try
        {
            using Process process = Process.Start(start)!;
            Task<string> error = process.StandardError.ReadToEndAsync();
            Feed(process.StandardInput, input);
            while (process.StandardOutput.ReadLine() is { } line)
                onLine(line.Trim());
            process.WaitForExit();
            return (process.ExitCode, error.Result.Trim());
        }
        catch (Win32Exception error)
        {
            throw new InputException(
                $"Slurm's {program} cannot be started. Run this where jobs are submitted, "
                    + "or use --shard and --merge with another scheduler.", error);
        }
    }

    private static void Feed(StreamWriter input, string text)
    {
        try
        {
            using (input)
                input.Write(text);
        }
        catch (IOException)
        {
            // It has refused its options before reading; its own message says why.
        }
    }

    [GeneratedRegex(@"(?:MaxArraySize\s*=\s*|max_array_tasks=)(\d{1,9})")]
    private static partial Regex ArrayLimit();
}
