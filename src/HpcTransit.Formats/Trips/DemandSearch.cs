using System.Text.RegularExpressions;
using HpcTransit.Formats.Files;
using HpcTransit.Formats.Tables;

namespace HpcTransit.Formats.Trips;

/// <summary>Finds the trips between zones among a city's other files, where it has any.</summary>
internal static partial class DemandSearch
{
    /// <summary>The file of <c>--demand</c>, else one under a usual name, else one that is plainly a table of trips; or null.</summary>
    public static InputFile? In(ScenarioFolder folder, IReadOnlyList<string> zoneIds, ReadContext context)
    {
        if ((DemandReader.Find(folder, context) ?? folder.Find([.. Table.FileNames("zone_flows"), "_trips.tntp"])) is { } usual)
            return usual;
        var ids = new IdIndex(zoneIds, context.Quiet());
        InputFile[] tables = [.. folder.Files.Where(file => Table.IsNamedAsOne(file) && !IsOfAFeed(file, folder))];
        InputFile[] found = Array.FindAll(tables, file => context.Probe(quiet => HoldsTrips(file, ids, quiet)));
        if (found.Length > 1)
            throw new InputException(
                folder.Path, null, $"both {found[0].Name} and {found[1].Name} may be the trips; choose with --demand.");
        if (found is [var only] && !UsualName().IsMatch(only.Name))
            context.Warn($"{only.Path} is read as the trips between the zones; --demand names another file.");
        if (found.Length == 0 && Array.Find(tables, file => UsualName().IsMatch(file.Name)) is { } likely)
            context.Warn($"{likely.Path} is not plainly a table of trips between the zones. If it is one, name it with --demand.");
        return found.FirstOrDefault();
    }

    private static bool IsOfAFeed(InputFile file, ScenarioFolder folder) => file.Name.ToLowerInvariant() is "stop_times.txt" or "shapes.txt"
        || (file.Name.Equals("trips.txt", StringComparison.OrdinalIgnoreCase) && folder.Named("stops.txt") is not null);

    // Times and distances come in the same shapes, so the file or a column must be called trips or the like.
    private static bool HoldsTrips(InputFile file, IdIndex ids, ReadContext context)
    {
        Grid grid = Grid.Read(file, context);
        Table table = TableReader.Read(grid, context);
        if (context.Options.DemandColumns is { } named)
            return named.All(name => table.Find(name) is not null);
        return UsualName().IsMatch(file.Name)
            ? DemandList.HasPairs(table) || grid.Sample().Exists(NamesMostZones)
            : DemandList.HasPairs(table) && DemandList.HasTrips(table);

        bool NamesMostZones(Record row) => row.Filled > Math.Max(2, ids.Ids.Count / 2) && MatrixLayout.NamesIds(row, ids);
    }

    [GeneratedRegex(@"^(?!.*(time|skim|dist|cost|minutes|zones))(.*[^a-z])?(od|trips|flows|demand)[^a-z]", RegexOptions.IgnoreCase)]
    private static partial Regex UsualName();
}
