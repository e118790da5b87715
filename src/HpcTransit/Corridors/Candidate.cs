namespace HpcTransit.Corridors;

/// <summary>A corridor before it is checked and ranked. An improved one has the route that it was made from.</summary>
internal sealed record Candidate(int Pair, string Title, CorridorKind Kind, Route Route, Route? Original = null);
