using HpcTransit.Formats.Cities;
using HpcTransit.Formats.Examples;
using HpcTransit.Formats.Files;
using HpcTransit.Formats.Gmns;
using HpcTransit.Formats.LinTim;
using HpcTransit.Formats.Mumford;
using HpcTransit.Formats.Osm;
using HpcTransit.Formats.Scenarios;
using HpcTransit.Formats.Zones;
using HpcTransit.Model;

namespace HpcTransit.Formats;

/// <summary>Reads a scenario in any known format.</summary>
public static class ScenarioReader
{
    /// <summary>Reads <c>example:NAME</c>, or a folder or zip whose format is detected. A GTFS feed is such a folder or zip too.</summary>
    /// <exception cref="InputException">The files cannot be read; the message names the file, line and cause.</exception>
    public static Scenario Read(string source, ReadOptions? options = null) =>
        Read(Open(source), new ReadContext(options ?? new ReadOptions()));

    internal static ScenarioFolder Open(string source) =>
        BuiltInExamples.IsIn(source)
            ? BuiltInExamples.Open(source[BuiltInExamples.Prefix.Length..])
            : SavedZones.LeftOutOf(FormatChoice.Unwrapped(ScenarioFolder.At(source)));

    internal static Scenario Read(ScenarioFolder folder, ReadContext context) => Read(FormatChoice.For(folder, context), folder, context);

    internal static Scenario Read(IScenarioFormat format, ScenarioFolder folder, ReadContext context)
    {
        if (format is MumfordFormat or LinTimFormat
            && context.Options is not { TimeUnit: null, LengthUnit: null, Crs: null, ZonesFile: null })
            context.Warn($"--time-unit, --length-unit, --crs and --zones are not used for this format: {format.Description}.");
        if (format is not GmnsFormat && context.Options.SpeedUnit is not null)
            context.Warn("--speed-unit is not used, as it is for the speeds of a GMNS network.");
        ScenarioFolder files = format switch
        {
            OsmFormat => CityFolder.Gathered(folder, context),
            ZonesFormat => CityFolder.WithZones(folder, context),
            _ => folder,
        };
        return format.Read(files, context);
    }
}
