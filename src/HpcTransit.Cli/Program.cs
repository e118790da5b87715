using System.Runtime.InteropServices;
using System.Text;
using HpcTransit.Cli.Running;

WarmUp.Start();

// Open MPI puts a terminal between a rank and its output file, and .NET would greet that with control codes.
if (args.Contains("--mpi"))
    Environment.SetEnvironmentVariable("TERM", null);
Console.OutputEncoding = new UTF8Encoding(false);
using var interruption = new CancellationTokenSource();
var terminal = new Terminal(Console.Out, Console.Error, interruption.Token);
using PosixSignalRegistration onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using PosixSignalRegistration onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
return (int)CommandRunner.Run(args, terminal);

// A solver is asked to stop and save. Repeats are ignored: a shell, `dotnet run` and a scheduler may each pass one on.
void Interrupt(PosixSignalContext signal)
{
    signal.Cancel = true;
    interruption.Cancel();
    if (!terminal.HasWorkToSave)
        Environment.Exit((int)ExitCode.Interrupted);
}
