namespace HpcTransit.Compute;

/// <summary>
/// A device that was asked for by name failed, or disagreed with the CPU; the scores of that call are void. A solver
/// catches it and returns its best answer with <see cref="Solving.StopReason.DeviceFault"/> and this message as the reason.
/// </summary>
internal sealed class DeviceFaultException(string message, Exception? inner = null) : Exception(message, inner);
