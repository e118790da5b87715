using HpcTransit.Formats.Tables;
using HpcTransit.Formats.Zones;

namespace HpcTransit.Formats.Gmns;

/// <summary>What a list of allowed uses says of buses. The later member stands for a list that has several.</summary>
internal enum BusUse
{
    /// <summary>No motor traffic, or none that a bus belongs to.</summary>
    Barred,

    /// <summary>Other motor traffic, which may be meant to include buses.</summary>
    OtherTraffic,

    /// <summary>Everyone, or nothing is said.</summary>
    Open,

    /// <summary>Buses by name.</summary>
    Named,
}

/// <summary>Reads lists of <c>allowed_uses</c>, by the groups of <c>use_group.csv</c> and the uses of <c>use_definition.csv</c>.</summary>
internal sealed class GmnsUses
{
    private static readonly HashSet<string> Buses = ["bus", "buses", "transit", "psv", "brt", "pt"];
    private static readonly HashSet<string> Everyone = ["all", "any"];

    private static readonly HashSet<string> MotorTraffic =
        ["auto", "car", "drive", "sov", "hov", "hov2", "hov2+", "hov3", "hov3+", "taxi", "motor", "motor_vehicle", "vehicle"];

    private static readonly HashSet<string> NotForBuses =
    [
        "walk", "ped", "pedestrian", "foot", "bike", "bicycle", "scooter", "rail", "railway", "tram", "subway", "ferry", "aeroway",
        "walking", "pedestrians", "bikes", "bicycles", "cycle", "cycling", "truck", "parking", "shoulder", "none", "no_bus", "non_bus",
    ];

    private readonly Dictionary<string, string[]> _groups = [];
    private readonly Dictionary<string, bool> _isTraffic = [];
    private readonly Dictionary<string, BusUse> _verdicts = [];
    private readonly SortedSet<string> _unknown = new(StringComparer.Ordinal);

    public GmnsUses(GmnsFolder folder)
    {
        if (folder.Optional("use_group", "use_group") is { } groups)
        {
            int name = groups.Require("use_group"), uses = groups.Require("uses");
            foreach (TableRow row in groups.Rows.Where(row => row.OptionalText(name) is not null))
            {
                string group = row.Text(name).ToLowerInvariant();
                _groups[group] = [.. _groups.GetValueOrDefault(group, []), .. Words(row.OptionalText(uses))];
            }
        }

        if (folder.Optional("use_definition", "use") is { } definitions)
        {
            (int name, int? carUnits) = (definitions.Require("use"), definitions.Find("pce"));
            foreach (TableRow row in definitions.Rows.Where(row => row.OptionalText(name) is not null))
                _isTraffic[row.Text(name).ToLowerInvariant()] = !(row.OptionalNumber(carUnits) < 1);
        }

        TellsBusesApart = _groups.Values.SelectMany(uses => uses).Concat(_isTraffic.Keys).Any(Buses.Contains);
    }

    /// <summary>Whether the tables define buses as a use, or a list read so far names them beside other motor traffic.</summary>
    public bool TellsBusesApart { get; private set; }

    /// <summary>Null where the row lists no uses.</summary>
    public BusUse? Of(TableRow row, int? column)
    {
        if (row.OptionalText(column) is not { } list || (row.IsMissing(column) && !NotForBuses.Contains(list.ToLowerInvariant())))
            return null;
        if (_verdicts.TryGetValue(list, out BusUse known))
            return known;
        BusUse[] uses = [.. Expanded(list).Select(OfOne)];
        TellsBusesApart |= uses.Contains(BusUse.Named) && uses.Contains(BusUse.OtherTraffic);
        return _verdicts[list] = uses.DefaultIfEmpty(BusUse.Open).Max();
    }

    public void WarnOfUnknown(Table links, ReadContext context)
    {
        if (_unknown.Count > 0)
        {
            context.Warn($"{links.File.Path}: these uses are not known, and are taken as motor traffic: {ZoneReader.Some([.. _unknown])}. "
                + "Say what they are in use_group.csv.");
        }
    }

    private static string[] Words(string? list) =>
        Array.ConvertAll(GmnsCells.Items(Digits.Fold(list ?? "").ToLowerInvariant()), word => word.TrimEnd('.'));

    // Groups may hold groups, and even themselves. One called "bus" counts by its name too.
    private IEnumerable<string> Expanded(string list)
    {
        var seen = new HashSet<string>();
        var waiting = new Stack<string>(_groups.ContainsKey(list.ToLowerInvariant()) ? [list.ToLowerInvariant()] : Words(list));
        while (waiting.TryPop(out string? word))
        {
            if (!seen.Add(word))
                continue;
            string[] members = _groups.GetValueOrDefault(word, []);
            Array.ForEach(members, waiting.Push);
            if (members.Length == 0 || members.Contains(word) || word == "bus")
                yield return word;
        }
    }

    private BusUse OfOne(string use)
    {
        if (NotForBuses.Contains(use))
            return BusUse.Barred;
        if (Buses.Contains(use) || use.Split('_', '-').Contains("bus"))
            return BusUse.Named;
        if (Everyone.Contains(use))
            return BusUse.Open;
        if (MotorTraffic.Contains(use))
            return BusUse.OtherTraffic;
        if (!_isTraffic.TryGetValue(use, out bool isTraffic))
            _unknown.Add(use);
        return isTraffic || _unknown.Contains(use) ? BusUse.OtherTraffic : BusUse.Barred;
    }
}
