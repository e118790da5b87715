namespace HpcTransit.Model;

/// <summary>The names, in <see cref="Link.Figures"/>, of the bounds on a link's trains a period.</summary>
internal static class TrainLimits
{
    public const string Least = "min_trains";
    public const string Most = "max_trains";
}
