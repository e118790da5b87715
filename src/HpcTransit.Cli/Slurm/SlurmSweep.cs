using System.Text.Json.Nodes;
using HpcTransit.Cli.Options;
using HpcTransit.Cli.Parsing;
using HpcTransit.Cli.Running;
using HpcTransit.Cli.Sweeps;
using HpcTransit.Formats.Files;
using HpcTransit.Formats.Results;
using HpcTransit.Sweeps;

namespace HpcTransit.Cli.Slurm;

/// <summary>
/// Submits what a sweep's folder lacks: an array task for each run, round 2 after round 1, and a merge after both. Each
/// waits for the end of those before it, however they end, so that the merge always runs and can name what is missing.
/// </summary>
/// <param name="command">The sweep's own options.</param>
/// <param name="design">The others, before any default is filled in: the jobs repeat them as they were typed.</param>
/// <param name="context">Where to report.</param>
internal sealed class SlurmSweep(SweepGroup command, DesignGroup design, CommandContext context)
{
    private readonly SbatchOptions _sbatch = new(command.Sbatch);
    private readonly string _commandLine = CommandLineOf(command, design, context.Out!);
    private readonly string _folder = Path.GetFullPath(Path.Combine(context.Out!, "slurm"));
    private readonly int _cores = design.Solver.Threads ?? 1;
    private readonly List<Job> _jobs = [];

    private string JobList => Path.Combine(_folder, "jobs.txt");

    // Of several clusters, sbatch picks one for each job. But a job can wait only for those of its own, so all follow the first.
    private string? Clusters => _jobs.FirstOrDefault()?.Queued.Cluster ?? _sbatch.Clusters;

    private string Submitted => Named([.. _jobs.Select(job => job.Queued)]);

    public ExitCode Submit(Sweep sweep)
    {
        if (!command.DryRun && File.Exists(JobList)
            && SlurmClient.ActiveAmong(File.ReadLines(JobList).Select(QueuedJob.Parse).OfType<QueuedJob>()) is [_, ..] active)
            return Show(sweep, $"Nothing was submitted: jobs {Named(active)} of this sweep still wait or run.");
        if (!command.DryRun)
            OutputFile.PrepareFolder(_folder);
        int mostTasks = SlurmClient.MostTasks(_sbatch.Clusters);
        string[] earlier = [];
        for (int round = 1; round <= Sweep.Rounds; round++)
        {
            string[] ids = [.. sweep.Missing(round).Chunk(mostTasks).Select(keys => SubmitArray(sweep, keys, earlier))];
            earlier = ids.Length > 0 ? ids : earlier;
        }

        string logs = _sbatch.NamesLogs ? "where --output says" : $"in {_folder}";
        string submitted = $"Submitted {sweep.Missing(1).Length} runs of round 1, {sweep.Missing(2).Length} of round 2 and the merge";
        int code = SubmitJob("merge", "%j", _sbatch.Waits ? ["--wait"] : [], earlier, $"exec {_commandLine} --merge\n");
        Show(sweep, command.DryRun
            ? string.Join('\n', _jobs.Select(job => $"# {job.Queued.Id}: sbatch {Shell.Line(job.Options)}\n{job.Script}")).TrimEnd()
            : $"{submitted}, as jobs {Submitted}.\nThe result {(_sbatch.Waits ? "is" : "will be")} in {context.Out}, and the logs {logs}.");
        if (code != 0)
            context.Terminal.Error.WriteLine($"error: The merge ended with code {code}; its log says why.");
        return Enum.IsDefined((ExitCode)code) ? (ExitCode)code : ExitCode.Bug;
    }

    private static string Named(QueuedJob[] jobs) =>
        string.Join(", ", jobs.Select(job => job.Id)) + (jobs[0].Cluster is { } cluster ? $" on cluster {cluster}" : "");

    private string SubmitArray(Sweep sweep, RunKey[] keys, string[] earlier)
    {
        SubmitJob(
            $"round{keys[0].Round}",
            "%A_%a",
            [$"--array=0-{keys.Length - 1}"],
            earlier,
            $"runs=({string.Join(' ', keys.Select(sweep.NumberOf))})\n"
            + $"exec {_commandLine} --round {keys[0].Round} --shard \"${{runs[$SLURM_ARRAY_TASK_ID]}}/{sweep.RunsPerRound}\"\n");
        return _jobs[^1].Queued.Id;
    }

    /// <summary>Adds a job to the list, and gives its exit code if sbatch waited for it.</summary>
    private int SubmitJob(string name, string logPattern, string[] own, string[] earlier, string body)
    {
        // Slurm fills in a log's name at each %, and a backslash anywhere in it turns that off.
        string[] log = _folder.Contains('\\', StringComparison.Ordinal)
            ? []
            : [$"--output={_folder.Replace("%", "%%", StringComparison.Ordinal)}/{name}-{logPattern}.log"];
        string[] after = earlier.Length > 0 ? [$"--dependency=afterany:{string.Join(':', earlier)}"] : [];
        string[] where = Clusters is null ? [] : [$"--clusters={Clusters}"];
        string[] options =
            [$"--job-name=hpctransit-{name}", $"--cpus-per-task={_cores}", .. log, .. _sbatch.Arguments, .. where, .. own, .. after];
        string script = $"#!/bin/bash\ncd {Shell.Quote(Environment.CurrentDirectory)} || exit\n{body}";
        if (command.DryRun)
        {
            _jobs.Add(new Job(new QueuedJob($"JOB{_jobs.Count + 1}", Clusters), options, script));
            return 0;
        }

        try
        {
            return SlurmClient.Submit(options, script, queued =>
            {
                _jobs.Add(new Job(queued with { Cluster = queued.Cluster ?? Clusters }, options, script));
                OutputFile.WriteText(JobList, output => _jobs.ForEach(job => output.WriteLine(job.Queued)));
            });
        }
        catch (InputException error) when (_jobs.Count > 0)
        {
            throw new InputException(
                $"{error.Message}\nJobs {Submitted} were accepted. Once they end, the same command submits the rest.", error);
        }
    }

    private ExitCode Show(Sweep sweep, string text)
    {
        JsonArray jobs = _jobs.ToJsonArray(job => new JsonObject
        {
            ["id"] = job.Queued.Id,
            ["cluster"] = job.Queued.Cluster,
            ["sbatch"] = job.Options.ToJsonArray(option => option),
            ["script"] = job.Script,
        });
        ShardOutput.Show(sweep, text, "jobs", jobs, context);
        return ExitCode.Done;
    }

    private static string CommandLineOf(SweepGroup command, DesignGroup design, string folder)
    {
        string host = Environment.ProcessPath!;
        string[] program = Path.GetFileNameWithoutExtension(host) == "dotnet" ? [host, Environment.GetCommandLineArgs()[0]] : [host];
        IEnumerable<string> options = OptionSlot.GivenIn(design)
            .Where(slot => slot.Name != "threads")
            .SelectMany(slot => slot.Arguments(design, '='))
            .Concat(command.Vary.Select(axis => $"--vary={axis}"))
            .Concat(command.Seeds is { } seeds ? [$"--seeds={seeds}"] : []);
        string[] operand = design.Input.Source is { } source ? [source] : [];
        return Shell.Line([.. program, "sweep", .. operand, .. options, $"--out={folder}"])
            + " --threads \"${SLURM_CPUS_PER_TASK:-1}\"";
    }

    private sealed record Job(QueuedJob Queued, string[] Options, string Script);
}
