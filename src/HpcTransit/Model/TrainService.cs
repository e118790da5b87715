namespace HpcTransit.Model;

/// <summary>A pool line as one fleet would run it, with every default filled in.</summary>
/// <param name="Line">The pool line's name.</param>
/// <param name="Stops">Indices into <see cref="Network.Stops"/>, from one end to the other.</param>
/// <param name="Fleet">The trains that run it.</param>
/// <param name="RunHours">One-way running time.</param>
/// <param name="FixedCost">The cost of running it at all.</param>
/// <param name="TripCost">The cost of each train a period.</param>
public sealed record TrainService(string Line, IReadOnlyList<int> Stops, Fleet Fleet, double RunHours, double FixedCost, double TripCost);

/// <summary>Passengers of one pair who ride a line without changing. On a two-way network, <c>From</c> is the lower index.</summary>
internal readonly record struct SeatedPair(int From, int To, double Passengers);

/// <summary>A service as a line plan runs it: its trains a period, and who rides them.</summary>
internal sealed record RunningService(TrainService Service, int Frequency, IReadOnlyList<SeatedPair> Rides);
