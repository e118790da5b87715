using HpcTransit.Solving;

namespace HpcTransit.Checking.DoorToDoor;

/// <summary>
/// Solves the linear programme of optimal strategies under transfer capacities, by generating assignments for a <see cref="Mixture"/>.
/// The delays are renewed after each small batch of destinations: along a corridor many stops serve a transfer equally well, and under
/// one set of delays all destinations would crowd into the same one. Work is counted, never timed, so the answer is always the same.
/// </summary>
internal sealed class Rationer
{
    // A fine gap is sought while work is cheap. Once both the most steps and the most passes are spent, any gap is reported.
    private const double FineGap = 1e-6, CheapSteps = 5e6, MostSteps = 3e8, MostPasses = 150, LeastStepsOfDestination = 100;

    // A pass finds as many assignments as there are destinations.
    private const int RoundsOfPass = 8, SweepsOfRound = 4, BatchesOfPass = 64, LargestBatch = 16, PassesBeforeProof = 20;

    /// <summary>The minutes by which a delay rises for each capacity's worth of excess.</summary>
    private const double Stiffness = 3;

    // Pressing a mixture into the capacities takes stages of sweeps, each stiffer than the one before.
    private const int PressingStages = 6, SweepsOfStage = 10;
    private const double FirstPressingStiffness = 4 * Stiffness;

    // Aiming below the capacities lets a mixture end within them. It may cost this share of the gap.
    private const double GapForMargin = 0.2, MostMargin = 0.02;

    /// <summary>About so much of a mixture's imbalance shows in the gap.</summary>
    private const double ShareOfImbalance = 0.4;

    /// <summary>A destination's turns grow with this power of its trips.</summary>
    private const double TurnsPower = 0.65;

    /// <summary>Of all trips. A smaller capacity makes a delay rise no more steeply.</summary>
    private const double LeastCapacityShare = 1e-6;

    private readonly AssignmentFinder _finder;
    private readonly double _longest, _leastCapacity;

    // By limit: the capacities, and the delays that close those of 0, or all.
    private readonly double[] _capacities, _closed, _allClosed;

    // A destination is an index into the zones that trips go to.
    private readonly int[] _zones, _all;

    // By destination: how soon its turn comes and how fast that rises, what its last turn could save, and its best assignments with
    // all limits open and closed.
    private readonly double[] _urgency, _weights, _savings;
    private readonly Assignment[] _free;
    private readonly Assignment?[] _avoiding;
    private long _solved;
    private Rationing _best;

    private Rationer(AssignmentFinder finder, TransferLimits limits, double longest)
    {
        (_finder, _capacities, _longest) = (finder, limits.Capacities, longest);
        _zones = [.. Enumerable.Range(0, finder.Trips.Length).Where(zone => finder.Trips[zone] > 0)];
        _all = [.. Enumerable.Range(0, _zones.Length)];
        _leastCapacity = LeastCapacityShare * finder.Trips.Sum();
        _weights = [.. _zones.Select(zone => Math.Pow(finder.Trips[zone], TurnsPower))];
        var random = new SeededRandom(1);
        (_urgency, _savings) = (new double[_all.Length], new double[_all.Length]);
        foreach (int destination in _all)
            _urgency[destination] = _weights[destination] * random.NextDouble();
        _closed = Array.ConvertAll(_capacities, capacity => capacity == 0 ? longest : 0);
        _free = finder.Find(_zones, _closed);
        _avoiding = new Assignment?[_all.Length];
        _allClosed = Array.ConvertAll(_capacities, _ => longest);
        _best = new Rationing([], _closed, finder.Trips.Sum(), double.PositiveInfinity, _free.Sum(assignment => assignment.Minutes));
    }

    private double StepsTaken => _solved * Math.Max(LeastStepsOfDestination, _finder.Steps);

    private double WantedGap => StepsTaken < CheapSteps ? FineGap : Rationing.MostGap;

    private bool IsSpent => StepsTaken > MostSteps && _solved > MostPasses * _all.Length;

    /// <summary>Delays by limit that are near the answer's, if any are known, save some of the work.</summary>
    public static Rationing Solve(AssignmentFinder finder, TransferLimits limits, double longest, IReadOnlyList<double>? hint) =>
        new Rationer(finder, limits, longest).Solve(hint);

    private Rationing Solve(IReadOnlyList<double>? hint)
    {
        var mixture = new Mixture(_free, _capacities, new double[_capacities.Length], _longest);
        if (mixture.Excess() == 0)
        {
            Keep(mixture);
            return _best;
        }

        if (hint is not null)
        {
            double[] delays = [.. hint.Zip(_closed, (delay, least) => delay > least ? Math.Min(delay, _longest) : least)];
            mixture = new Mixture(Bound(delays), _capacities, delays, _longest);
        }

        for (long nextProof = 0; _best.Gap > WantedGap && !IsSpent;)
        {
            for (int round = 0; round < RoundsOfPass; round++)
                Improve(mixture);
            bool seemsNear = _savings.Sum() + (ShareOfImbalance * mixture.Imbalance()) < WantedGap * _best.Bound;
            bool isOverdue = _solved > (2 * nextProof) + (PassesBeforeProof * _all.Length);
            if (IsSpent || isOverdue || (seemsNear && _solved >= nextProof))
            {
                Prove(mixture);
                nextProof = _solved + Math.Max(_solved / 8, _all.Length);
            }
        }

        return _best;
    }

    private double MarginOf(Mixture mixture) =>
        mixture.DelayPaid is > 0 and var paid ? Math.Min(MostMargin, GapForMargin * WantedGap * _best.Bound / paid) : MostMargin;

    /// <summary>Finds new assignments for the destinations that have waited longest for their trips, and mixes them in.</summary>
    private void Improve(Mixture mixture)
    {
        mixture.Aim(MarginOf(mixture), Stiffness, _leastCapacity);
        foreach (int destination in _all)
            _urgency[destination] += _weights[destination];
        IEnumerable<int> due = _all.OrderByDescending(destination => _urgency[destination]).Take(1 + (_all.Length / RoundsOfPass));
        foreach (int[] batch in due.Chunk(Math.Clamp(_all.Length / BatchesOfPass, 1, LargestBatch)))
        {
            double[] delays = mixture.Delays;
            foreach ((int destination, Assignment found) in batch.Zip(Find(batch, delays)))
            {
                (_savings[destination], _urgency[destination]) = (mixture.Offer(destination, found, delays), 0);
                mixture.Balance(destination);
            }
        }

        for (int sweep = 0; sweep < SweepsOfRound; sweep++)
            mixture.Sweep();
    }

    /// <summary>Narrows the gap from below with the mixture's delays, and from above with a copy pressed into the capacities.</summary>
    private void Prove(Mixture mixture)
    {
        double[] delays = mixture.SteadyDelays;
        foreach ((int destination, Assignment found) in Bound(delays).Index())
            mixture.Offer(destination, found, delays);
        Mixture pressed = mixture.Copy();
        for (int sweep = 0; sweep < PressingStages * SweepsOfStage && pressed.Excess() > 0; sweep++)
        {
            if (sweep % SweepsOfStage == 0)
                pressed.Aim(MarginOf(pressed), FirstPressingStiffness * (1 << (sweep / SweepsOfStage)), _leastCapacity);
            pressed.Sweep();
        }

        pressed.Relieve(destination => _avoiding[destination] ??= Find([destination], _allClosed)[0]);
        Keep(pressed);
    }

    /// <summary>Lagrange's bound: all trips' minutes with the delays, less those of the transfers that the capacities hold.</summary>
    private Assignment[] Bound(double[] delays)
    {
        Assignment[] found = Find(_all, delays);
        double paid = _capacities.Zip(delays, (capacity, delay) => capacity * delay).Sum();
        double bound = found.Sum(assignment => assignment.MinutesWith(delays)) - paid;
        if (bound > _best.Bound)
            _best = _best with { Bound = bound, Delays = delays };
        return found;
    }

    private void Keep(Mixture feasible)
    {
        if (feasible.Minutes >= _best.Minutes)
            return;
        Portion[][] portions = [.. _finder.Trips.Select(Portion[] (_) => [])];
        foreach ((int zone, Portion[] own) in _zones.Zip(feasible.Portions))
            portions[zone] = own;
        _best = _best with { Portions = portions, Minutes = feasible.Minutes };
    }

    // What is best without delays stays best while none touches it.
    private Assignment[] Find(int[] destinations, double[] delays)
    {
        int[] touched = Array.FindAll(destinations, destination => Array.Exists(_free[destination].Limits, limit => delays[limit] > 0));
        var found = touched.Zip(_finder.Find(Array.ConvertAll(touched, destination => _zones[destination]), delays)).ToDictionary();
        _solved += destinations.Length;
        return Array.ConvertAll(destinations, destination => found.GetValueOrDefault(destination) ?? _free[destination]);
    }
}
