using HpcTransit.Formats.Export;
using HpcTransit.Formats.Files;
using HpcTransit.Model;

namespace HpcTransit.Formats.LinTim;

/// <summary>Writes a plan as LinTim's line concept: every pool line with its edges and its frequency, which may be 0.</summary>
internal sealed class LinTimExport : IExportFormat
{
    private const string FileName = "Line-Concept.lin";

    public string Name => "lintim";

    public IReadOnlyList<string> Write(StoredResult result, string path, Action<string> warn)
    {
        result.RequireNoPatterns("a LinTim line concept");
        var numbering = new LinTimNumbering(result.Network);
        bool isFile = ExportFormats.NamesFile(path);
        bool isDataSet = Directory.Exists(Path.Combine(path, LinTimConfig.BasisFolder));
        if (!numbering.IsOriginal && (isDataSet || File.Exists(Path.Combine(path, LinTimFormat.DemandFileName))))
            throw new InputException(path, null, "this is a LinTim data set, but the result was not made from one. Name another folder.");

        string concept = isFile ? path : Path.Combine(path, isDataSet ? "line-planning" : "", FileName);
        List<(string Path, IEnumerable<string> Rows)> files = [(concept, ConceptRows(result, numbering, warn))];
        if (!numbering.IsOriginal && isFile)
            warn("The result is not from a LinTim data set, so its edges were numbered. Give --out a folder to get Edge.giv too.");
        else if (!numbering.IsOriginal)
            files.AddRange(numbering.KeyFiles().Select(file => (Path.Combine(path, file.Name), file.Rows)));
        OutputFile.WriteTexts(files.Select((string, Action<TextWriter>) (file) =>
            (file.Path, output => output.WriteLine(string.Join('\n', file.Rows)))));
        return [.. files.Select(file => file.Path)];
    }

    private static List<string> ConceptRows(StoredResult result, LinTimNumbering numbering, Action<string> warn)
    {
        if (result.Lines.Any(line => line.Frequency is null))
            warn("The result gives no frequencies, so each line is written with 1.");
        else if (result.Lines.Any(line => line.Frequency % 1 != 0))
            warn("LinTim's frequencies are whole numbers, so they were rounded up.");

        // LinTim knows no fleets, so a line's trains are summed.
        var lines = result.Pool.Select(line => line with { Frequency = 0 })
            .Concat(result.Lines)
            .SelectMany(line => Runs(line, result.Network))
            .GroupBy(line => (line.Name, string.Join(',', line.Stops)))
            .Select(same => (same.Key.Name, same.First().Stops, Frequency: (long)Math.Ceiling(same.Sum(line => line.Frequency ?? 1))))
            .ToList();
        int[] ids = LinTimNumbering.Ids([.. lines.Select(line => line.Name)]);
        return
        [
            "# line-id; edge-order; edge-id; frequency",
            .. lines.SelectMany((line, index) => numbering.EdgesAlong(line.Stops)
                .Select((edge, place) => LinTimNumbering.Row(ids[index], place + 1, edge, line.Frequency))),
        ];
    }

    /// <summary>On a directed network, a line that runs both ways is two lines.</summary>
    private static IEnumerable<StoredLine> Runs(StoredLine line, Network network)
    {
        if (line.IsOneWay || !network.IsDirected)
            return [line];
        var runs = new OneWayRuns(network);
        return new[] { line.Stops, [.. line.Stops.Reverse()] }.Select(stops => line with { Stops = runs.Along(stops) ?? stops });
    }
}
