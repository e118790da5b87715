namespace HpcTransit.Model;

/// <summary>A feed that today's service was read from, for an export to find and know again.</summary>
/// <param name="Path">Its full path, which may lead through zips, or its place in a built-in example.</param>
/// <param name="Digest">Of its ids, and of its trips in the studied period.</param>
internal sealed record FeedOrigin(string Path, string Digest);
