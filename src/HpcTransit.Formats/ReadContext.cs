namespace HpcTransit.Formats;

/// <summary>The options of one read, and what it noticed.</summary>
internal sealed class ReadContext(ReadOptions options)
{
    public ReadOptions Options => options;

    public TripLedger Trips { get; } = new();

    public void Warn(string message) => options.OnWarning?.Invoke(message);
}
