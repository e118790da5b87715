using System.IO.Compression;
using System.Text;
using HpcTransit.Formats;
using HpcTransit.Formats.Files;
using HpcTransit.Formats.Trips;
using HpcTransit.Model;

namespace HpcTransit.Tests.Support;

/// <summary>Runs readers on files in memory, and keeps their warnings.</summary>
internal sealed class Reading(ReadOptions options = null)
{
    public List<string> Warnings { get; } = [];

    public ReadOptions Options => (options ?? new ReadOptions()) with { OnWarning = Warnings.Add };

    public ReadContext Context => new(Options);

    public static Reading Without(ReadGuess guess) => new(new ReadOptions { NoGuess = [guess] });

    public static InputFile File(string name, byte[] content) => new(name, content.Length, () => new MemoryStream(content, false));

    public static InputFile File(string name, string text) => File(name, Encoding.UTF8.GetBytes(text));

    public static byte[] Zip(params (string Name, string Text)[] files)
    {
        var content = new MemoryStream();
        using (var zip = new ZipArchive(content, ZipArchiveMode.Create))
        {
            foreach ((string name, string text) in files)
            {
                using var entry = new StreamWriter(zip.CreateEntry(name, CompressionLevel.NoCompression).Open());
                entry.Write(text);
            }
        }

        return content.ToArray();
    }

    public static string Refusal(Func<object> read) => Assert.Throws<InputException>(read).Message;

    public Scenario Scenario(params (string Name, string Text)[] files) =>
        ScenarioReader.Read(ScenarioFolder.Of("city", [.. files.Select(file => (file.Name, File(file.Name, file.Text)))]), Context);

    /// <summary>A demand file's pairs, such as "1>2:400 2>1:30", among the stops 1, 2 and 3 unless others are given.</summary>
    public string Pairs(InputFile file, params string[] ids)
    {
        ids = ids.Length > 0 ? ids : ["1", "2", "3"];
        Demand demand = DemandReader.Read(file, ids, Context);
        return string.Join(
            ' ', ids.SelectMany((id, from) => demand.From(from).ToArray().Select(flow => $"{id}>{ids[flow.To]}:{flow.Trips}")));
    }

    public string Pairs(string text, params string[] ids) => Pairs(File("demand.csv", text), ids);
}
