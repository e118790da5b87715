namespace HpcTransit.Model;

/// <summary>One direction of <c>Network.Links[Link]</c>, rounded. <c>Metres</c> is null where no length is known.</summary>
internal readonly record struct Arc(int To, int Seconds, int? Metres, int Link);

/// <summary>
/// A step that a line can take to a neighbouring stop, and its way back. Against a one-way link, the way is the
/// shortest path.
/// </summary>
internal readonly record struct Hop(int To, int Seconds, int ReturnSeconds, int? Metres, int? ReturnMetres);
