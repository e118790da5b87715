using System.Diagnostics;

namespace HpcTransit.Tests.Support;

/// <summary>A process that a test watches and disturbs. It does not outlive the test.</summary>
internal sealed class Background : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    private readonly Process _process;
    private readonly Task<string> _output, _error;

    public Background(ProcessStartInfo start)
    {
        _process = Process.Start(start);
        (_output, _error) = (_process.StandardOutput.ReadToEndAsync(), _process.StandardError.ReadToEndAsync());
    }

    public static ToolRun Run(ProcessStartInfo start)
    {
        using var process = new Background(start);
        return process.Wait();
    }

    public static void WaitUntil(Func<bool> condition, string what)
    {
        for (var clock = Stopwatch.StartNew(); !condition(); Thread.Sleep(20))
            Assert.True(clock.Elapsed < Patience, $"Waited in vain for {what}.");
    }

    public ToolRun Wait()
    {
        Assert.True(_process.WaitForExit(Patience), "The process hangs.");
        return new ToolRun(_process.ExitCode, _output.Result, _error.Result);
    }

    /// <summary>SIGKILL.</summary>
    public void Kill()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }
}
