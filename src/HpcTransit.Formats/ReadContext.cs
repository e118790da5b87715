using System.Text.Json;

namespace HpcTransit.Formats;

/// <summary>The options of one read, and what it noticed.</summary>
internal sealed class ReadContext(ReadOptions options)
{
    private readonly HashSet<string> _said = [];

    public ReadOptions Options => options;

    public TripLedger Trips { get; } = new();

    /// <summary>Whether this read has estimated trips, and so has used the options for that.</summary>
    public bool HasEstimatedTrips { get; set; }

    /// <summary>The option that turns a guess off, for its warning to name.</summary>
    public static string Off(ReadGuess guess) => $"--no-guess {JsonNamingPolicy.KebabCaseLower.ConvertName(guess.ToString())}";

    public bool MayGuess(ReadGuess guess) => !options.NoGuess.Contains(guess);

    /// <summary>Warns of a guess, given as a sentence without its full stop.</summary>
    public void WarnOfGuess(ReadGuess guess, string sentence) => Warn($"{sentence} ({Off(guess)}).");

    /// <summary>The same options, for a look at a file of which the user should hear nothing.</summary>
    public ReadContext Quiet() => new(options with { OnWarning = null });

    /// <summary>Quietly asks something of a file that may be anything. Of one that cannot be read, nothing is true.</summary>
    public bool Probe(Func<ReadContext, bool> question)
    {
        try
        {
            return question(Quiet());
        }
        catch (InputException)
        {
            return false;
        }
    }

    /// <summary>Passes a warning on once, however many passes over a file raise it.</summary>
    public void Warn(string message)
    {
        if (_said.Add(message))
            options.OnWarning?.Invoke(message);
    }
}
