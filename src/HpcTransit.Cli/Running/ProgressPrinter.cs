using HpcTransit.Solving;

namespace HpcTransit.Cli.Running;

/// <summary>Prints a solver's latest state on a timer, however often or seldom the solver reports.</summary>
internal sealed class ProgressPrinter : IProgress<SolveProgress>, IDisposable
{
    private readonly ManualResetEventSlim _finished = new();
    private readonly Thread _printer;
    private volatile SolveProgress? _latest;

    public ProgressPrinter(TextWriter output, string objective)
    {
        // A thread of its own, since a solver may keep the whole pool busy.
        _printer = new Thread(() => Print(output, objective)) { IsBackground = true };
        _printer.Start();
    }

    public Action<string>? OnWarning { get; init; }

    public void Report(SolveProgress value)
    {
        if (value.Warning is { } warning)
            OnWarning?.Invoke(warning);
        else
            _latest = value;
    }

    public void Dispose()
    {
        _finished.Set();
        _printer.Join();
        _finished.Dispose();
    }

    private void Print(TextWriter output, string objective)
    {
        var clock = System.Diagnostics.Stopwatch.StartNew();
        while (!_finished.Wait(TimeSpan.FromSeconds(clock.Elapsed.TotalSeconds < 9.5 ? 1 : 5)))
        {
            SolveProgress? state = _latest;
            string best = state?.Best is { } value ? $"best {objective} {value:#,0.####}" : "no feasible answer yet";
            string text = state is null ? "preparing" : $"{state.Evaluations:N0} evaluations, {best}";
            output.WriteLine($"{clock.Elapsed.TotalSeconds,5:0} s  {text}{(state?.Note is { } note ? ", " + note : "")}");
        }
    }
}
