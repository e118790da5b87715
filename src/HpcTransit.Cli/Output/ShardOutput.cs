using System.Text.Json.Nodes;
using HpcTransit.Cli.Options;
using HpcTransit.Cli.Running;
using HpcTransit.Formats.Results;
using HpcTransit.Solving;
using HpcTransit.Sweeps;

namespace HpcTransit.Cli.Output;

/// <summary>What is said after doing or submitting a part of a sweep. That is no result, so nothing is saved.</summary>
internal static class ShardOutput
{
    public static ExitCode Show(Command command, Sweep sweep, int done, Terminal terminal)
    {
        string text = $"This shard did {done} runs. "
            + $"Still missing: {sweep.Missing(1).Length} of round 1 and {sweep.Missing(2).Length} of round 2.";
        Show(command, sweep, text, "runsDone", done, terminal);
        if (sweep.Unfinished?.Outcome is not { StoppedBy: StopReason.DeviceFault } fault)
            return sweep.Unfinished is null ? ExitCode.Done : ExitCode.Interrupted;
        terminal.Error.WriteLine($"error: {fault.Reason}");
        return ExitCode.Bug;
    }

    public static void Show(Command command, Sweep sweep, string text, string name, JsonNode value, Terminal terminal)
    {
        if (!command.Json)
        {
            terminal.Output.WriteLine(text);
            return;
        }

        ResultDocument.Write(terminal.Output, new JsonObject
        {
            ["schema"] = ResultDocument.Schema,
            ["version"] = ResultDocument.Version,
            ["command"] = "sweep",
            [name] = value,
            ["runsMissing"] = new JsonArray(sweep.Missing(1).Length, sweep.Missing(2).Length),
        });
    }
}
