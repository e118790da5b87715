using HpcTransit.Formats.Files;
using HpcTransit.Formats.Tables;

namespace HpcTransit.Formats.Gmns;

/// <summary>What the tables say of buses on one link.</summary>
/// <param name="Use">By its allowed uses, and those of its lanes and segments.</param>
/// <param name="HasNoLane">Whether it, or a segment of it, has 0 lanes for motor vehicles, and it is not for buses by name.</param>
/// <param name="IsPath">Whether it lists no uses, and its type is one for walking, cycling or rail.</param>
internal readonly record struct LinkAccess(BusUse Use, bool HasNoLane, bool IsPath);

/// <summary>Decides which links a bus may use.</summary>
internal sealed class GmnsAccess
{
    private static readonly HashSet<string> Paths = new(StringComparer.OrdinalIgnoreCase)
    {
        "walk", "ped", "pedestrian", "foot", "bike", "bicycle", "rail", "railway", "aeroway",
        "footway", "footpath", "path", "sidewalk", "crosswalk", "cycleway", "bikeway", "steps",
    };

    private readonly Table _links;
    private readonly ReadContext _context;
    private readonly GmnsUses _uses;
    private readonly int? _id, _allowed, _lanes;
    private readonly Dictionary<string, BusUse> _bestLane = [], _worstSegment = [];
    private readonly HashSet<string> _withLanelessSegment = [];

    public GmnsAccess(Table links, GmnsFolder folder, ReadContext context)
    {
        (_links, _context, _uses) = (links, context, new GmnsUses(folder));
        (_id, _allowed, _lanes) = (links.Find("link_id"), links.Find("allowed_uses", "allowed_use"), links.Find("lanes"));
        if (folder.Optional("lane", "link_id") is { } lanes)
            ReadLanes(lanes);
        if (folder.Optional("segment", "link_id") is { } segments)
            ReadSegments(segments);
    }

    public LinkAccess Of(TableRow row, string[] types, bool isConnector)
    {
        string id = row.OptionalId(_id) ?? "";
        BusUse? listed = _uses.Of(row, _allowed);
        BusUse use = Narrowed(Narrowed(listed ?? BusUse.Open, _bestLane), _worstSegment);
        bool hasNoLane = !isConnector && use != BusUse.Named && (row.OptionalNumber(_lanes) == 0 || _withLanelessSegment.Contains(id));
        return new LinkAccess(use, hasNoLane, listed is null && _context.MayGuess(ReadGuess.ClosedLinks) && types.Any(Paths.Contains));

        BusUse Narrowed(BusUse whole, Dictionary<string, BusUse> parts) =>
            parts.GetValueOrDefault(id, BusUse.Open) is < BusUse.Open and var part && part < whole ? part : whole;
    }

    /// <summary>The links that are open to buses. The others are warned of.</summary>
    public List<GmnsLink> Open(List<GmnsLink> links, List<GmnsNode> nodes)
    {
        _uses.WarnOfUnknown(_links, _context);
        Close(links, link => link.Access.Use == BusUse.Barred, "a link is not for buses, and is left out");
        Close(links, link => link.Access.IsPath,
            $"a link's type is not one for motor traffic, so it is left out ({ReadContext.Off(ReadGuess.ClosedLinks)})");
        if (_uses.TellsBusesApart)
            CloseUnlessMost(links, link => link.Access.Use == BusUse.OtherTraffic, "uses that do not include buses");
        HashSet<int> onLanes =
            [.. links.Where(link => !link.Access.HasNoLane).SelectMany(link => (int[])[link.Road.From, link.Road.To])];
        CloseUnlessMost(
            links, link => link.Access.HasNoLane && !Connects(link.Road.From, link.Road.To) && !Connects(link.Road.To, link.Road.From),
            "0 lanes");
        return links.Count > 0 ? links : throw _links.File.Error(null, "it lists no links that a bus can use.");

        // Models give their connectors 0 lanes too, and a type that is a mere number.
        bool Connects(int zone, int street) =>
            (nodes[zone].IsCentroid || nodes[zone].Zone is not null) && !onLanes.Contains(zone) && onLanes.Contains(street);
    }

    // What most roads have is a habit of the data set, and no ban.
    private void CloseUnlessMost(List<GmnsLink> links, Func<GmnsLink, bool> isClosed, string mark)
    {
        if (_context.MayGuess(ReadGuess.OpenLinks) && links.Count(isClosed) * 2 > links.Count)
            _context.WarnOfGuess(ReadGuess.OpenLinks, $"{_links.File.Path}: most roads have {mark}, so these are taken as open to buses");
        else
            Close(links, isClosed, $"a link has {mark}, and is left out");
    }

    private void Close(List<GmnsLink> links, Func<GmnsLink, bool> isClosed, string warning)
    {
        var closed = new Tally();
        links.ForEach(link => closed.CountIf(isClosed(link), link.Road.Line));
        links.RemoveAll(link => isClosed(link));
        closed.Warn(_links.File, _context, warning);
    }

    private void ReadLanes(Table lanes)
    {
        (int link, int? allowed) = (lanes.Require("link_id"), lanes.Find("allowed_uses"));
        foreach (TableRow row in lanes.Rows)
        {
            BusUse use = _uses.Of(row, allowed) ?? BusUse.Open;
            if (row.OptionalId(link) is { } id && use >= _bestLane.GetValueOrDefault(id, use))
                _bestLane[id] = use;
        }
    }

    private void ReadSegments(Table segments)
    {
        int link = segments.Require("link_id");
        int? allowed = segments.Find("allowed_uses"), lanes = segments.Find("lanes"), speed = segments.Find("free_speed");
        var speeds = new Tally();
        foreach (TableRow row in segments.Rows)
        {
            if (row.OptionalId(link) is not { } id)
                continue;
            if (_uses.Of(row, allowed) is { } use && use <= _worstSegment.GetValueOrDefault(id, use))
                _worstSegment[id] = use;
            if (row.OptionalNumber(lanes) == 0)
                _withLanelessSegment.Add(id);
            speeds.CountIf(!row.IsMissing(speed), row.Line);
        }

        speeds.Warn(segments.File, _context, "a segment's own speed is not read, and its link's holds");
    }
}
