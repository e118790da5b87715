namespace HpcTransit.Formats;

/// <summary>The options of one read, and what it noticed.</summary>
internal sealed class ReadContext(ReadOptions options)
{
    private readonly HashSet<string> _said = [];

    public ReadOptions Options => options;

    public TripLedger Trips { get; } = new();

    /// <summary>Passes a warning on once, however many passes over a file raise it.</summary>
    public void Warn(string message)
    {
        if (_said.Add(message))
            options.OnWarning?.Invoke(message);
    }
}
