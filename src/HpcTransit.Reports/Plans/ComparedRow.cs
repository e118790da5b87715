namespace HpcTransit.Reports.Plans;

/// <summary>A figure of today's plan and of the proposed one, as a summary prints it.</summary>
internal sealed record ComparedRow(string Name, string Today, string Proposed)
{
    public static IEnumerable<string> Table(IEnumerable<ComparedRow> rows) => rows
        .Select(row => $"  {row.Name,-32}{row.Today,15}{row.Proposed,15}")
        .Prepend($"{"Today against proposed",-34}{"today",15}{"proposed",15}");
}
