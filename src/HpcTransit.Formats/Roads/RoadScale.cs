using HpcTransit.Formats.Spatial;
using HpcTransit.Geometry;
using HpcTransit.Model;

namespace HpcTransit.Formats.Roads;

/// <summary>
/// Settles what a road network's lengths and coordinates mean. Each is evidence for the other, as a road is a little
/// longer than the straight line between its ends.
/// </summary>
internal sealed class RoadScale
{
    private const double UsualDetour = 1.1;
    private static readonly Unit[] Candidates = [Unit.Km, Unit.Metre, Unit.Mile, Unit.Foot];

    private readonly RoadFile _file;
    private readonly ReadContext _context;
    private readonly Coordinate[] _places;

    public RoadScale(RoadFile file, ReadContext context)
    {
        (_file, _context) = (file, context);
        _places = [.. file.Nodes.Select(node => node.Position).OfType<Coordinate>()];
        if (!Array.TrueForAll(_places, place => Math.Abs(place.X) + Math.Abs(place.Y) < 1e12))
            throw file.NodeFile.Error(null, "it has coordinates too large for any coordinate system.");

        // Some files put every node at 0, 0 for want of coordinates; that is a plane too.
        CoordinateFrame? known = _places.Length == 0
            ? null
            : CoordinateFrame.Stated(file.Crs, _places, file.NodeFile, context) ?? Degrees();
        LengthUnit = ChooseLengthUnit(known is null ? null : LengthPerKm(known));
        Frame = _places.Length == 0 ? null : known ?? Plane();
    }

    public Unit LengthUnit { get; }

    /// <summary>Null where no node has a position.</summary>
    public CoordinateFrame? Frame { get; }

    private static Unit? Fitting(double? unitsPerKm, double mostDetour = 3) => Candidates
        .Where(unit => unit.Size * unitsPerKm is { } detour && detour >= 0.7 && detour <= mostDetour)
        .MinBy(unit => Math.Abs(Math.Log(unit.Size * unitsPerKm!.Value / UsualDetour)));

    /// <summary>The typical length of a road, in the file's unit, for each km between its ends.</summary>
    private double? LengthPerKm(CoordinateFrame frame) => RoadFile.Median(_file.Roads.Select(road =>
        (_file.Nodes[road.From].Position, _file.Nodes[road.To].Position) is ({ } from, { } to)
            ? road.Length * Units.MetresPerKm / Distances.Metres(frame.Kind, frame.Convert(from), frame.Convert(to))
            : null));

    private CoordinateFrame? Degrees()
    {
        bool isCitySized = CoordinateFrame.Extent(_places) < 3 && Math.Abs(_places[0].X) + Math.Abs(_places[0].Y) > 10;
        if (!Array.TrueForAll(_places, CoordinateFrame.IsLonLat)
            || (!isCitySized && Fitting(LengthPerKm(CoordinateFrame.LonLat)) is null))
            return null;
        _context.Warn($"{_file.NodeFile.Path}: coordinates are taken as longitude and latitude (--crs).");
        return CoordinateFrame.LonLat;
    }

    private CoordinateFrame Plane()
    {
        double? km = LengthPerKm(CoordinateFrame.Plane(1)) * LengthUnit.Size;
        Unit unit = km is null
            ? CoordinateFrame.LikelyUnit(_places)
            : Fitting(1 / km * UsualDetour * UsualDetour, mostDetour: 1.4)
                ?? new Unit($"units of {km * Units.MetresPerKm:G3} m", km.Value);
        _context.Warn($"{_file.NodeFile.Path}: coordinates are taken as {unit.Name} on a plane; name their system with --crs.");
        return CoordinateFrame.Plane(unit.Size);
    }

    private Unit ChooseLengthUnit(double? unitsPerKm)
    {
        Unit? given = UnitOptions.Of(_context).Length, fitting = Fitting(unitsPerKm);
        if ((given ?? _file.LengthUnit) is { } named)
        {
            if (named.Size * unitsPerKm is not ((< 0.2 or > 5) and var detour))
                return named;
            Unit chosen = given ?? fitting ?? named;
            _context.Warn(
                $"{_file.File.Path}: in {named.Name}, the lengths are {detour:#,0.####} times the distances between their nodes"
                + (chosen == named ? ". Check --length-unit and --crs." : $", so they are taken as {chosen.Name} (--length-unit)."));
            return chosen;
        }

        if (RoadFile.Median(_file.Roads.Select(road => road.Length)) is not { } typical)
            return Unit.Km;
        Unit unit = fitting ?? (typical > 30 ? Unit.Metre : Unit.Km);
        _context.Warn($"{_file.File.Path}: lengths have no stated unit, and are taken as {unit.Name} (--length-unit).");
        return unit;
    }
}
