using System.Diagnostics;
using System.Text.Json.Nodes;
using HpcTransit.Cli.Running;

namespace HpcTransit.Tests.Support;

internal sealed record ToolRun(int ExitCode, string Output, string Error)
{
    public JsonNode Json => JsonNode.Parse(Output);
}

/// <summary>Runs the command line as a user does.</summary>
internal static class Tool
{
    public static ToolRun Run(params string[] args)
    {
        using StringWriter output = new(), error = new();
        var terminal = new Terminal(output, TextWriter.Synchronized(error), TestContext.Current.CancellationToken);
        return new ToolRun((int)CommandRunner.Run(args, terminal), output.ToString(), error.ToString());
    }

    /// <summary>The result of a run that must succeed.</summary>
    public static JsonNode Json(params string[] args)
    {
        ToolRun run = Run([.. args, "--json"]);
        Assert.True(run.ExitCode == 0, $"Exit code {run.ExitCode}: {run.Error}");
        return run.Json;
    }

    /// <summary>The message of a run that must be refused as bad input.</summary>
    public static string Refusal(params string[] args)
    {
        ToolRun run = Run(args);
        Assert.True(run.ExitCode == 2, $"Exit code {run.ExitCode}: {run.Error}");
        return run.Error;
    }

    /// <summary>A process of its own, for tests of signals and of the environment.</summary>
    public static ProcessStartInfo StartInfo(params string[] args) =>
        new("dotnet", [typeof(CommandRunner).Assembly.Location, .. args]) { RedirectStandardOutput = true, RedirectStandardError = true };
}
