namespace HpcTransit.Model;

/// <summary>Compares figures that are sums and quotients, whose last digits may differ where they are meant to be equal.</summary>
internal static class Tolerance
{
    private const double Share = 1e-9;

    public static bool IsAtMost(double value, double limit) => value <= limit + (Share * Math.Max(1, Math.Abs(limit)));

    public static bool AreEqual(double one, double other) => IsAtMost(one, other) && IsAtMost(other, one);
}
