using System.Globalization;

namespace HpcTransit.Cli.Sweeps;

/// <summary>Every Nth run of a round, starting with the Ith.</summary>
internal sealed record Shard(int Index, int Count)
{
    public static Shard Parse(string text) =>
        text.Split('/') is [var first, var second]
        && int.TryParse(first, CultureInfo.InvariantCulture, out int index)
        && int.TryParse(second, CultureInfo.InvariantCulture, out int count)
        && index >= 1 && index <= count
            ? new Shard(index, count)
            : throw new InputException($"--shard takes I/N with I from 1 to N, such as 2/8, not '{text}'.");

    /// <summary>Whether the run of this number, from 1, is the shard's.</summary>
    public bool Holds(int number) => (number - 1) % Count == Index - 1;
}
