namespace HpcTransit.Checking.DoorToDoor;

/// <summary>A broken rule.</summary>
/// <param name="Sentence">What is wrong.</param>
/// <param name="Size">How badly, from 0 to 1.</param>
internal readonly record struct Violation(string Sentence, double Size = 1)
{
    /// <summary>A figure that is on the wrong side of its limit. Neither is negative.</summary>
    public static Violation Beyond(double figure, double limit, string sentence) =>
        new(sentence, Math.Abs(figure - limit) / Math.Max(figure, limit));
}
