using HpcTransit.Model;

namespace HpcTransit.Reports.Plans;

/// <summary>What a summary calls a feed's lines.</summary>
internal static class LineNames
{
    /// <summary>Routes may share a name, and then have their ids too.</summary>
    public static string Of(Plan plan, int index)
    {
        Line line = plan.Lines[index];
        bool needsRoute = line.Route is { } route && plan.Lines.Any(other => other.Name == line.Name && other.Route?.Id != route.Id);
        return Printable($"{line.Name ?? $"{index + 1}"}{(needsRoute ? $" (route {line.Route!.Id})" : "")}");
    }

    /// <summary>Without the characters that a terminal would obey.</summary>
    public static string Printable(string name) =>
        string.Concat(name.ReplaceLineEndings(" ").Select(letter => char.IsControl(letter) ? ' ' : letter));
}
