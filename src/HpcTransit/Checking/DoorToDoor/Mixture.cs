using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using HpcTransit.Model;

namespace HpcTransit.Checking.DoorToDoor;

/// <summary>
/// Shares each destination's trips out among its known assignments, by the method of multipliers. A limit's delay is its
/// <b>pressure</b> where that is positive: a multiplier, plus a slope × the transfers above its target. Trips move to the assignment
/// that is quickest with those delays, and the multipliers follow the delays.
/// </summary>
internal sealed class Mixture
{
    private const int NewtonSteps = 6, MostIdleAssignments = 4;

    // A move ends once this share of its first gain is left; and a sweep takes a multiplier this share of the way to its delay.
    private const double GainLeft = 0.05, MultiplierStep = 0.35;

    // A limit that keeps missing its target on one side, by this share of its capacity, gets a steeper slope until it does not.
    private const double Lag = 0.01, Steeper = 1.2, Flatter = 0.7, MostBoost = 8;

    private readonly List<Portion>[] _portions;
    private readonly double[] _capacities, _targets, _multipliers, _slopes, _pressures, _boosts, _lastExcess;
    private readonly (int Limit, double Transfers)[] _difference;
    private readonly double _longest;

    /// <summary>Starts with all trips on one assignment for each destination, and with the given multipliers.</summary>
    public Mixture(IEnumerable<Assignment> first, double[] capacities, double[] delays, double longest)
        : this(first.Select(assignment => new List<Portion> { new(assignment, 1) }), capacities, delays, longest)
    {
    }

    private Mixture(IEnumerable<List<Portion>> portions, double[] capacities, double[] delays, double longest)
    {
        (_portions, _capacities, _multipliers, _longest) = ([.. portions], capacities, [.. delays], longest);
        (_targets, _slopes, _pressures) = (new double[delays.Length], new double[delays.Length], new double[delays.Length]);
        (_boosts, _lastExcess) = (Array.ConvertAll(delays, _ => 1.0), new double[delays.Length]);
        _difference = new (int, double)[delays.Length];
    }

    public double Minutes => _portions.Sum(portions => portions.Sum(portion => portion.Share * portion.Assignment.Minutes));

    /// <summary>The transfers that the capacities hold, each × its multiplier.</summary>
    public double DelayPaid => _capacities.Zip(_multipliers, (capacity, delay) => capacity * delay).Sum();

    /// <summary>The multipliers as delays, which are steadier than those of the moment.</summary>
    public double[] SteadyDelays => AsDelays(_multipliers);

    public double[] Delays => AsDelays(_pressures);

    public Portion[][] Portions => Array.ConvertAll(_portions, portions => portions.FindAll(portion => portion.Share > 0).ToArray());

    public Mixture Copy() => new(_portions.Select(portions => portions.ToList()), _capacities, _multipliers, _longest);

    /// <summary>Aims a share below each capacity, with a delay that rises by so many minutes for each capacity's worth of excess.</summary>
    public void Aim(double margin, double stiffness, double leastCapacity)
    {
        double[] transfers = Transfers();
        for (int limit = 0; limit < _targets.Length; limit++)
        {
            double excess = transfers[limit] - _targets[limit];
            bool lags = excess * _lastExcess[limit] > 0 && _pressures[limit] > 0 && Math.Abs(excess) > Lag * _capacities[limit];
            (_boosts[limit], _lastExcess[limit]) = (Math.Clamp(_boosts[limit] * (lags ? Steeper : Flatter), 1, MostBoost), excess);
            _targets[limit] = (1 - margin) * _capacities[limit];
            _slopes[limit] = _boosts[limit] * stiffness / Math.Max(leastCapacity, _capacities[limit]);
            _pressures[limit] = _multipliers[limit] + (_slopes[limit] * (transfers[limit] - _targets[limit]));
        }
    }

    /// <summary>Makes an assignment known, and gives the minutes that it would save under the delays for which it is the best.</summary>
    public double Offer(int destination, Assignment found, double[] delays)
    {
        List<Portion> portions = _portions[destination];
        (double minutes, double mixed, double least) = (found.MinutesWith(delays), 0, double.PositiveInfinity);
        foreach ((Assignment known, double share) in portions)
        {
            double own = known.MinutesWith(delays);
            (mixed, least) = (mixed + (share * own), Math.Min(least, own));
        }

        if (!Tolerance.IsAtMost(least, minutes))
        {
            if (portions.Count(portion => portion.Share == 0) > MostIdleAssignments)
                portions.Remove(portions.Where(portion => portion.Share == 0).MaxBy(idle => idle.Assignment.MinutesWith(delays)));
            portions.Add(new Portion(found, 0));
        }

        return mixed - minutes;
    }

    /// <summary>Moves a destination's trips towards its quickest assignment, for as long as that stays quicker.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Balance(int destination)
    {
        Span<Portion> portions = CollectionsMarshal.AsSpan(_portions[destination]);
        (int quickest, double least) = (0, double.PositiveInfinity);
        for (int at = 0; at < portions.Length && portions.Length > 1; at++)
        {
            if (portions[at].Assignment.MinutesWith(_pressures) is var minutes && minutes < least)
                (quickest, least) = (at, minutes);
        }

        for (int at = 0; at < portions.Length; at++)
        {
            if (at != quickest && portions[at].Share > 0)
                Shift(ref portions[at], ref portions[quickest]);
        }
    }

    /// <summary>Balances every destination, and moves the multipliers a share of the way to the delays.</summary>
    public void Sweep()
    {
        for (int destination = 0; destination < _portions.Length; destination++)
            Balance(destination);
        for (int limit = 0; limit < _pressures.Length; limit++)
        {
            double change = MultiplierStep * (Math.Clamp(_pressures[limit], 0, _longest) - _multipliers[limit]);
            _multipliers[limit] += change;
            _pressures[limit] += change;
        }
    }

    /// <summary>The transfers above the capacities.</summary>
    public double Excess() => Transfers().Zip(_capacities, (transfers, capacity) => Math.Max(0, transfers - capacity)).Sum();

    /// <summary>The minutes that are at stake where the transfers miss their targets: each miss × its multiplier.</summary>
    public double Imbalance() =>
        Transfers().Select((transfers, limit) => Math.Abs(transfers - _targets[limit]) * _multipliers[limit]).Sum();

    /// <summary>Removes all excess by moving trips to assignments that use no limit, first where the fewest need move.</summary>
    public void Relieve(Func<int, Assignment> avoiding)
    {
        double[] transfers = Transfers();
        for (int limit = 0; limit < transfers.Length; limit++)
        {
            if (transfers[limit] <= _capacities[limit])
                continue;
            foreach ((int destination, int at, double here) in UsersOf(limit).OrderBy(MinutesForEachTransfer))
            {
                (Assignment assignment, double share) = _portions[destination][at];
                double moved = Math.Min(share, (transfers[limit] - _capacities[limit]) / here);
                _portions[destination][at] = new Portion(assignment, share - moved);
                Add(destination, avoiding(destination), moved);
                AddTransfers(transfers, assignment, -moved);
                if (moved < share || transfers[limit] <= _capacities[limit])
                    break;
            }
        }

        double MinutesForEachTransfer((int Destination, int At, double Transfers) user) =>
            _portions[user.Destination][user.At].Assignment.Minutes / user.Transfers;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddTransfers(double[] transfers, Assignment assignment, double share)
    {
        for (int at = 0; at < assignment.Limits.Length && share != 0; at++)
            transfers[assignment.Limits[at]] += share * assignment.Transfers[at];
    }

    private void Add(int destination, Assignment assignment, double share)
    {
        List<Portion> portions = _portions[destination];
        if (portions.FindIndex(portion => ReferenceEquals(portion.Assignment, assignment)) is >= 0 and int at)
            portions[at] = new Portion(assignment, portions[at].Share + share);
        else
            portions.Add(new Portion(assignment, share));
    }

    private IEnumerable<(int Destination, int At, double Transfers)> UsersOf(int limit)
    {
        for (int destination = 0; destination < _portions.Length; destination++)
        {
            for (int at = 0; at < _portions[destination].Count; at++)
            {
                (Assignment assignment, double share) = _portions[destination][at];
                if (share > 0 && Array.BinarySearch(assignment.Limits, limit) is >= 0 and int index)
                    yield return (destination, at, assignment.Transfers[index]);
            }
        }
    }

    private double[] Transfers()
    {
        double[] transfers = new double[_capacities.Length];
        foreach ((Assignment assignment, double share) in _portions.SelectMany(portions => portions))
            AddTransfers(transfers, assignment, share);
        return transfers;
    }

    // Nobody accepts a delay of the longest trip, which so closes a stop.
    private double[] AsDelays(double[] pressures) =>
        [.. pressures.Select((pressure, limit) => _capacities[limit] == 0 ? _longest : Math.Clamp(pressure, 0, _longest))];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Shift(ref Portion from, ref Portion to)
    {
        ReadOnlySpan<(int Limit, double Transfers)> difference = Difference(from.Assignment, to.Assignment);
        double moved = ShareWorthMoving(difference, to.Assignment.Minutes - from.Assignment.Minutes, from.Share);
        (from.Share, to.Share) = (from.Share - moved, to.Share + moved);
        foreach ((int limit, double transfers) in difference)
            _pressures[limit] += moved * _slopes[limit] * transfers;
    }

    /// <summary>Where the loss of moving, which rises along straight pieces, reaches zero: Newton's method within a bracket.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ShareWorthMoving(ReadOnlySpan<(int Limit, double Transfers)> difference, double minutes, double most)
    {
        (double low, double high, double share, double enough) = (0, double.PositiveInfinity, 0, 0);
        for (int step = 0; step < NewtonSteps; step++)
        {
            (double loss, double rise) = (minutes, 0);
            foreach ((int limit, double transfers) in difference)
            {
                double slope = _slopes[limit] * transfers, pressure = _pressures[limit] + (share * slope);
                loss += transfers * double.MaxNative(0, pressure);
                rise += pressure > 0 ? transfers * slope : 0;
            }

            enough = step == 0 ? -loss * GainLeft : enough;
            if (enough <= 0 || Math.Abs(loss) <= enough || (loss < 0 && share == most))
                return share;
            (low, high) = loss < 0 ? (share, high) : (low, share);
            double next = Math.Min(most, share - (loss / rise));
            share = next > low && next < high ? next : (low + high) / 2;
        }

        return low;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<(int Limit, double Transfers)> Difference(Assignment from, Assignment to)
    {
        int count = 0;
        for (int left = 0, right = 0; left < from.Limits.Length || right < to.Limits.Length;)
        {
            int ofFrom = left < from.Limits.Length ? from.Limits[left] : int.MaxValue;
            int ofTo = right < to.Limits.Length ? to.Limits[right] : int.MaxValue;
            double transfers = (ofTo <= ofFrom ? to.Transfers[right++] : 0) - (ofFrom <= ofTo ? from.Transfers[left++] : 0);
            if (transfers != 0)
                _difference[count++] = (Math.Min(ofFrom, ofTo), transfers);
        }

        return _difference.AsSpan(0, count);
    }
}
