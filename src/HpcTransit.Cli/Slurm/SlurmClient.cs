using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace HpcTransit.Cli.Slurm;

/// <summary>Slurm, through its own commands.</summary>
internal static partial class SlurmClient
{
    private const int UsualArraySize = 1001;

    /// <summary>The most tasks of an array numbered from 0; Slurm's default where the cluster does not say.</summary>
    public static int MostTasks()
    {
        try
        {
            int most = ArrayLimit().Matches(Run("scontrol", ["show", "config"]))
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

    /// <summary>The ids of the jobs, whole arrays counting as one, that wait or run.</summary>
    public static string[] ActiveJobs() =>
        Run("squeue", ["--noheader", "--all", "--format=%F"]).Split(
            '\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Submits a script and gives the job's id.</summary>
    public static string Submit(IEnumerable<string> options, string script)
    {
        string answer = Run("sbatch", ["--parsable", .. options], script);
        return JobId().Match(answer) is { Success: true } id
            ? id.Groups[1].Value
            : throw new InputException($"sbatch gave no job id, but: {answer.Trim()}");
    }

    private static string Run(string program, string[] arguments, string input = "")
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = new UTF8Encoding(false),
        };
        try
        {
            using Process process = Process.Start(start)!;
            Task<string> output = process.StandardOutput.ReadToEndAsync(), error = process.StandardError.ReadToEndAsync();
            Feed(process.StandardInput, input);
            process.WaitForExit();
            return process.ExitCode == 0 ? output.Result : throw new InputException($"{program} failed: {error.Result.Trim()}");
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

    [GeneratedRegex(@"^(\d+)(;.*)?$", RegexOptions.Multiline)]
    private static partial Regex JobId();
}
