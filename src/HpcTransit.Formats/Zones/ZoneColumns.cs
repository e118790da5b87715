using System.Globalization;
using HpcTransit.Formats.Spatial;
using HpcTransit.Model;

namespace HpcTransit.Formats.Zones;

/// <summary>Which attributes of a map hold a zone's id, name, people and jobs.</summary>
internal sealed class ZoneColumns
{
    private static readonly string[] UsualIds =
        ["zone_id", "zone", "taz_id", "taz", "zone_no", "zona", "numerozona", "id", "geoid", "geoid20", "geoid10", "code", "no"];

    private readonly FeatureLayer _layer;
    private readonly string? _id, _name, _population, _jobs, _attracted;

    public ZoneColumns(FeatureLayer layer, ReadContext context)
    {
        _layer = layer;
        ReadOptions options = context.Options;
        _id = Named(options.ZoneIdColumn, "--zone-id-column") ?? UsualId(context);
        _name = Usual("name", "zone_name", "taz_name", "nome", "nomezona");
        _population = Named(options.PopulationColumn, "--population-column")
            ?? Usual(
                "population", "pop", "total_pop", "tot_pop", "pop_total", "residents", "inhabitants", "populacao", "poblacion");
        _jobs = Named(options.JobsColumn, "--jobs-column")
            ?? Usual("jobs", "employment", "emp", "total_emp", "tot_emp", "total_jobs", "workplaces", "empregos");

        // A shapefile cuts names to ten letters.
        _attracted = Usual("trips_attracted", "trips_attr", "attractions");
        if (_population is null)
            context.Warn(
                $"{layer.File.Path}: no column is known to hold the population; name it with --population-column. {Listing}");
    }

    private string Listing => $"The columns are: {string.Join(", ", _layer.AttributeNames)}.";

    /// <summary>A feature's zone, as yet with no shape.</summary>
    public Zone Describe(Feature feature)
    {
        string id = _id is null
            ? feature.Number.ToString(CultureInfo.InvariantCulture)
            : feature.Text(_id) ?? throw _layer.Error(feature, $"'{_id}' is empty.");
        return new Zone(id, [])
        {
            Name = feature.Text(_name),
            Population = Amount(feature, _population),
            Jobs = Amount(feature, _jobs),
            TripsAttracted = Amount(feature, _attracted),
        };
    }

    private string? UsualId(ReadContext context)
    {
        string[] found = [.. _layer.Find(UsualIds)];
        string? id =
            found.MaxBy(column => _layer.Features.Select(feature => feature.Text(column)).OfType<string>().Distinct().Count());
        if (id is null)
            context.Warn(
                $"{_layer.File.Path}: zones are numbered from 1 in file order; name their ids with --zone-id-column. {Listing}");
        else if (found.Any(other => _layer.Features.Any(feature => feature.Text(other) != feature.Text(id))))
            context.Warn($"{_layer.File.Path}: zone ids are taken from '{id}'; --zone-id-column names another column.");
        return id;
    }

    private string? Usual(params string[] names) => _layer.Find(names).FirstOrDefault();

    private string? Named(string? name, string option) => name is null
        ? null
        : Usual(name) ?? throw _layer.File.Error(null, $"there is no column '{name}' for {option}. {Listing}");

    private double? Amount(Feature feature, string? column) => feature.Text(column) switch
    {
        null => null,
        var text when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && value is >= 0 and < 1e12 => value,
        var text => throw _layer.Error(feature, $"'{column}' is '{text}', but must be a plain number, 0 or more."),
    };
}
