using System.Diagnostics;
using System.Text.Json.Nodes;
using HpcTransit.Cli.Options;
using HpcTransit.Cli.Parsing;
using HpcTransit.Formats;
using HpcTransit.Formats.Files;
using HpcTransit.Formats.Results;
using HpcTransit.Formats.Scenarios;
using HpcTransit.Model;
using HpcTransit.Reports.Conversions;
using HpcTransit.Reports.Results;
using HpcTransit.Solving;

namespace HpcTransit.Cli.Running;

/// <summary>The steps that commands share: read the scenario, announce the options, show progress, hand over the result.</summary>
internal sealed class CommandContext(Command command, string[] retiredFlags, Terminal terminal)
{
    private readonly List<string> _warnings = [];
    private readonly Stopwatch _reading = new();
    private readonly long _start = Stopwatch.GetTimestamp();

    public Terminal Terminal => terminal;

    /// <summary>The account of the trips of the scenario last read.</summary>
    public TripLedger Trips { get; private set; } = new();

    /// <summary>The folder of <c>--out</c>, for a command that saves its result.</summary>
    public string? Out => GroupOf<SaveGroup>()?.Out;

    /// <summary>The time since the command began.</summary>
    public double Seconds => Stopwatch.GetElapsedTime(_start).TotalSeconds;

    public TextWriter Notes => command.Quiet ? TextWriter.Null : terminal.Error;

    private string? OutFolder => terminal.IsFirstRank ? Out : null;

    /// <summary>Shows a warning now, once, and records it in the result.</summary>
    public void Warn(string message)
    {
        if (_warnings.Contains(message))
            return;
        _warnings.Add(message);
        terminal.Error.WriteLine($"warning: {message}");
    }

    /// <summary>Tells a person something that is not part of the result.</summary>
    public void Note(string message) => Notes.WriteLine(message);

    /// <summary>Reads the scenario, fills unset options from its scenario.json, and applies the scales.</summary>
    public Scenario ReadScenario(ScenarioGroup input)
    {
        Scenario scenario = input.ScaleAndRecord(ReadUnscaledScenario(OpenScenario(input), input, GroupOf<PlanRulesGroup>()));
        if (scenario.Demand.IsChangedByRounding && GroupOf<PlanRulesGroup>()?.IsDoorToDoor != true)
        {
            Warn($"Trips count in thousandths for each pair, which turns {scenario.Demand.UnroundedTrips:#,0.###} into "
                + $"{scenario.Demand.TotalTrips:#,0.###}. A larger --demand-scale keeps more of them.");
        }

        return scenario;
    }

    /// <summary>Finds the scenario's files, and fills the command's unset options from its scenario.json.</summary>
    public ScenarioFolder OpenScenario(ScenarioGroup input)
    {
        _reading.Start();
        ScenarioFolder folder = input.Source is { } source ? ScenarioReader.Open(source) : ScenarioFolder.Of(input.Name!, []);
        ScenarioFileDefaults.Apply(folder, command, input, Warn);
        _reading.Stop();
        return folder;
    }

    /// <summary>Where the command has <paramref name="rules"/>, their objective may say whether feeds are read.</summary>
    public Scenario ReadUnscaledScenario(ScenarioFolder folder, ScenarioGroup input, PlanRulesGroup? rules)
    {
        _reading.Start();
        var reading = new ReadContext(input.ToReadOptions(Warn) with
        {
            DoorToDoor = input.City.Service is null ? false : rules?.IsDoorToDoor,
            Threads = ReadingThreads(),
        });
        IScenarioFormat format = FormatChoice.For(folder, reading);
        Scenario scenario = ScenarioReader.Read(format, folder, reading);
        input.City.Record(format, scenario, reading, PlanFileGroup.NamesFeed(command));
        Trips = reading.Trips;
        _reading.Stop();
        Note($"{input.Name}: {ScenarioSize.Of(scenario)}");
        return scenario;
    }

    /// <summary>Joins the other ranks, if this is an MPI job. Call it before the defaults are filled in.</summary>
    /// <param name="solver">The options that take the ranks to the search.</param>
    /// <param name="input">Gives the fingerprint of all that was read from files.</param>
    public void JoinRanks(SolverGroup solver, Func<string> input)
    {
        if (terminal.World is not { } world)
            return;
        world.RequireSame(new WorkManifest(input(), SavedOptions.Of(command)).Id);
        (solver.Ranks, solver.Threads) = (world, solver.Threads ?? world.Cores);
    }

    /// <summary>
    /// Call once the defaults are settled, before the work: it prints the options in force and proves that the
    /// result can be saved.
    /// </summary>
    public void Announce()
    {
        if (OutFolder is not null)
            OutputFile.PrepareFolder(OutFolder);
        foreach (string name in retiredFlags)
            Note($"--{name} has no effect on {CommandRunner.NameOf(command.GetType())}.");
        Note("Options: " + string.Join(' ', OptionsInForce().SelectMany(slot => slot.Arguments(command, ' '))));
    }

    /// <summary>Runs a solver and shows its progress. Ctrl-C then asks it to stop and keep its best.</summary>
    public T Solve<T>(string objective, Func<IProgress<SolveProgress>, CancellationToken, T> solver)
    {
        using var progress = new ProgressPrinter(Notes, objective) { OnWarning = Warn };
        return solver(progress, terminal.TakeInterruption());
    }

    /// <summary>Prints and saves a result, and gives its exit code.</summary>
    public ExitCode Finish(CommandResult result)
    {
        foreach (string warning in result.Outcome.Warnings)
            Warn(warning);
        JsonObject? json = command.Json || OutFolder is not null ? ResultJson.Of(result, Invocation()) : null;
        try
        {
            if (OutFolder is not null)
                ResultFolder.Save(OutFolder, result, json!, Note, Warn);
        }
        finally
        {
            // Shown even if the disk is full, so that the answer is not lost.
            Print(result.WholeSummary, json);
        }

        if (result.Outcome.Reason is { } reason)
            terminal.Error.WriteLine($"error: {reason}");
        return ExitCodeOf(result.Outcome);
    }

    /// <summary>Writes the JSON to standard output under <c>--json</c>, and else the summary.</summary>
    public void Print(string summary, JsonObject? json)
    {
        if (command.Json)
            ResultDocument.Write(terminal.Output, json!);
        else if (summary.Length > 0)
            terminal.Output.WriteLine(summary.TrimEnd());
    }

    // Infeasible with no reason is a verdict on the user's own plan, not a failure to find one.
    private static ExitCode ExitCodeOf(SolveOutcome outcome) => outcome switch
    {
        { StoppedBy: StopReason.Interrupted } => ExitCode.Interrupted,
        { StoppedBy: StopReason.DeviceFault } => ExitCode.Bug,
        { Status: SolveStatus.Infeasible, Reason: not null } => ExitCode.Infeasible,
        _ => ExitCode.Done,
    };

    private Invocation Invocation() => new(
        CommandRunner.NameOf(command.GetType()),
        new JsonObject(OptionsInForce().Select(slot => KeyValuePair.Create(slot.Name, slot.ToJson(command)))))
    {
        Source = GroupOf<ScenarioGroup>()?.Name,
        Warnings = _warnings,
        ReadSeconds = _reading.Elapsed.TotalSeconds,
        Ranks = terminal.World?.Count,
    };

    // A bad --threads is refused by the command itself, after the reading.
    private int ReadingThreads() => OptionSlot.Of(command.GetType()).GetValueOrDefault("threads")?.Value(command) is int threads
        ? Math.Clamp(threads, 1, Environment.ProcessorCount)
        : terminal.World?.Cores ?? Environment.ProcessorCount;

    private IEnumerable<OptionSlot> OptionsInForce() => OptionSlot.GivenIn(command).Where(slot => !slot.IsPresentation);

    private TGroup? GroupOf<TGroup>() => OptionSlot.GroupsIn(command).OfType<TGroup>().FirstOrDefault();
}
