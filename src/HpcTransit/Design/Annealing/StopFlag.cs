namespace HpcTransit.Design.Annealing;

/// <summary>Ends an epoch early. It is read on every move and written once, so its cache line stays shared.</summary>
internal sealed class StopFlag(CancellationToken halt)
{
    private volatile bool _isRaised;

    public bool IsRaised => _isRaised || halt.IsCancellationRequested;

    public void Raise() => _isRaised = true;
}
