using System.Text.Json;
using System.Text.RegularExpressions;
using HpcTransit.Formats.Files;

namespace HpcTransit.Benchmarks.Records;

internal interface ITimedRun
{
    string Hardware { get; }
}

/// <summary>The runs behind the records. A run's figures are written last, so one that was stopped is simply made again.</summary>
/// <param name="only">A regular expression for the runs to make, matched against names such as passenger-60s-mumford3-seed2.</param>
internal sealed class SavedRuns(string only)
{
    public const string Folder = "bench-results/records";

    /// <summary>Writes a table of the docs from the rows that have runs, unless none has.</summary>
    public static void Tabulate<TRow, TRun>(
        string table, string[] headings, IEnumerable<TRow> rows, Func<TRow, TRun[]> runsOf, Func<TRow, TRun[], string> describe)
        where TRun : ITimedRun
    {
        (TRow Row, TRun[] Runs)[] recorded = [.. rows.Select(row => (Row: row, Runs: runsOf(row))).Where(row => row.Runs.Length > 0)];
        if (recorded.Length == 0)
            return;
        DocsTable.Replace(table, [
            $"| {string.Join(" | ", headings)} |",
            $"|{string.Concat(headings.Select(_ => "---|"))}",
            .. recorded.Select(row => describe(row.Row, row.Runs)),
            "",
            Machine.Caption(recorded.SelectMany(row => row.Runs).Select(run => run.Hardware)),
        ]);
    }

    /// <summary>A row's runs: those that are saved, and those that are missing and asked for.</summary>
    /// <param name="row">The row's name.</param>
    /// <param name="seeds">How many it has.</param>
    /// <param name="make">Makes a seed's run, and keeps its plans at a path, to which it may add an ending.</param>
    public TRun[] Of<TRun>(string row, int seeds, Func<int, string, TRun> make)
    {
        List<TRun> runs = [];
        foreach (int seed in Enumerable.Range(1, seeds))
        {
            string name = $"{row}-seed{seed}", path = Path.Combine(Folder, name), figures = path + ".json";
            if (!File.Exists(figures) && Regex.IsMatch(name, only))
            {
                string json = JsonSerializer.Serialize(make(seed, path));
                OutputFile.WriteText(figures, output => output.Write(json));
                Console.Error.WriteLine($"{name}: {json}");
            }

            if (File.Exists(figures))
                runs.Add(JsonSerializer.Deserialize<TRun>(File.ReadAllText(figures))!);
        }

        return [.. runs];
    }
}
