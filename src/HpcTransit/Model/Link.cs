using System.Collections.ObjectModel;

namespace HpcTransit.Model;

/// <summary>A road or track between two stops. It holds both ways unless it is directed or the way back has its own link.</summary>
/// <param name="From">Index of the stop where it starts.</param>
/// <param name="To">Index of the stop where it ends.</param>
/// <param name="Minutes">Running time.</param>
public sealed record Link(int From, int To, double Minutes)
{
    /// <summary>Whether it is one-way.</summary>
    public bool IsDirected { get; init; }

    /// <summary>Its length, where known.</summary>
    public double? LengthKm { get; init; }

    /// <summary>Its course from <see cref="From"/> to <see cref="To"/>, both ends included; empty for a straight one.</summary>
    public IReadOnlyList<Coordinate> Geometry { get; init; } = [];

    /// <summary>Other numeric columns by lower-case name, such as car_volume, transit_volume, cost, min_trains and max_trains.</summary>
    public IReadOnlyDictionary<string, double> Figures { get; init; } = ReadOnlyDictionary<string, double>.Empty;
}
