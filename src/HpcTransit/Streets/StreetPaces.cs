using HpcTransit.Geometry;

namespace HpcTransit.Streets;

/// <summary>The minutes that a metre of each carriageway takes, going by today's buses. None is quicker than its speed limit.</summary>
internal sealed class StreetPaces
{
    // A longer link is a run without stops. Its speed is not lent to other streets, but is sure enough to hold on its own.
    private const double LongestLocalMetres = 1500;

    // Times are often whole minutes, so a pace is taken over several links. The reach doubles until it holds enough.
    private const double FirstReachMetres = 500, EnoughMetres = 3000, CellMetres = 200;

    private readonly TimedLink[] _local;
    private readonly PointGrid _grid;
    private readonly Dictionary<PlanePoint, double> _paceOfCell = [];
    private readonly List<int> _near = [];

    public StreetPaces(TodayBuses today, PlanePoint[] stops, double[] metresOfLink, Drive?[] drives, Carriageways streets)
    {
        TimedLink[] runs = [.. today.Links.Select((link, index) => new TimedLink(
            stops[link.From], metresOfLink[index], link.Minutes, drives[index]))
            .Where(run => run.Metres > 0)];
        TimedLink[] local = Array.FindAll(runs, run => run.Metres <= LongestLocalMetres && !run.IsOnMotorway);
        _local = local.Length > 0 ? local : runs;
        _grid = new PointGrid(Array.ConvertAll(_local, run => run.Place));
        TimedLink[] fast = Array.FindAll(runs, run => run.IsOnMotorway);
        double? onMotorways = fast.Length > 0 ? fast.Sum(run => run.Minutes) / fast.Sum(run => run.Metres) : null;

        // Of several links over one carriageway the slowest counts, lest a new line gain by leaving it and joining again.
        double?[] slowest = new double?[streets.All.Length];
        bool[] isOnLocalRun = new bool[streets.All.Length];
        foreach (TimedLink run in runs.Where(run => run.Drive is not null))
        {
            foreach (int way in run.Drive!.Ways)
            {
                slowest[way] = Math.Max(slowest[way] ?? 0, run.Minutes / run.Metres);
                isOnLocalRun[way] |= run.Metres <= LongestLocalMetres;
            }
        }

        (Usual, InService) = (new double[slowest.Length], new double[slowest.Length]);
        UsualMinutesOfLink = [.. today.Links.Select((link, index) =>
            metresOfLink[index] <= LongestLocalMetres ? metresOfLink[index] * PaceAround(stops[link.From]) : link.Minutes)];
        IsServed = Array.ConvertAll(slowest, pace => pace is not null);
        foreach ((int index, Carriageway way) in streets.All.Index())
        {
            double? own = way.Class <= RoadClass.Primary && !isOnLocalRun[index] ? slowest[index] : null;
            double usual = own ?? (way.Class == RoadClass.Motorway ? onMotorways : null) ?? PaceAround(way.Points[way.Points.Length / 2]);
            Usual[index] = Math.Max(usual, way.PaceAtLimit);
            InService[index] = Math.Max(Usual[index], slowest[index] ?? 0);
        }
    }

    /// <summary>The pace of the buses nearby; on a main road where they run without stops, theirs.</summary>
    public double[] Usual { get; }

    /// <summary>The usual pace, or that of the carriageway's own buses if they are slower.</summary>
    public double[] InService { get; }

    /// <summary>By link of today: its length at the pace nearby; its own time for a run without stops.</summary>
    public double[] UsualMinutesOfLink { get; }

    /// <summary>Whether a bus drives there today.</summary>
    public bool[] IsServed { get; }

    private double PaceAround(PlanePoint place)
    {
        var cell = new PlanePoint(Math.Round(place.X / CellMetres) * CellMetres, Math.Round(place.Y / CellMetres) * CellMetres);
        if (_paceOfCell.TryGetValue(cell, out double known))
            return known;
        for (double reach = FirstReachMetres; ; reach *= 2)
        {
            _grid.Find(cell, cell, reach, _near);
            double metres = 0, minutes = 0;
            foreach (int run in _near)
                (metres, minutes) = (metres + _local[run].Metres, minutes + _local[run].Minutes);
            if ((metres >= EnoughMetres && minutes > 0) || _near.Count == _local.Length)
                return _paceOfCell[cell] = metres > 0 ? minutes / metres : 0;
        }
    }

    private sealed record TimedLink(PlanePoint Place, double Metres, double Minutes, Drive? Drive)
    {
        public bool IsOnMotorway { get; } = Drive?.MetresOn(RoadClass.Motorway) > Metres / 2;
    }
}
