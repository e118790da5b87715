using System.Runtime.CompilerServices;
using HpcTransit.Model;

namespace HpcTransit.Checking.DoorToDoor;

/// <summary>What a trip's parts count, in perceived minutes.</summary>
/// <param name="Walk">A minute on foot.</param>
/// <param name="Wait">A minute at a stop.</param>
/// <param name="WaitAtOneAnHour">The clock minutes of waiting for one departure an hour.</param>
/// <param name="Transfer">A transfer.</param>
/// <param name="Longest">A trip that would count this or more is not made.</param>
internal sealed record TripWeights(double Walk, double Wait, double WaitAtOneAnHour, double Transfer, double Longest);

/// <summary>
/// The optimal strategies to one destination at a time, by the label-setting method of Spiess and Florian (1989), so that it
/// shares neither code nor algorithm with the kernels. One instance serves one thread.
/// </summary>
/// <remarks>
/// A passenger is in one of three states, which are the nodes: aboard as a call departs, waiting at a stop, or just off at a stop.
/// </remarks>
internal sealed class StrategyTree(CallGraph graph, TripWeights weights)
{
    private const int Destination = -1;

    private readonly int _firstWaiting = graph.Calls.Length, _firstOff = graph.Calls.Length + graph.StopCount;
    private readonly LabelQueue _queue = new(graph.Calls.Length + (2 * graph.StopCount), weights.Longest);
    private readonly List<int> _settled = [];

    // For all but waiting: the node that comes next, and the clock minutes to it.
    private readonly NextStep[] _next = new NextStep[graph.Calls.Length + (2 * graph.StopCount)];
    private readonly NextStep[] _firstStep = new NextStep[graph.ZoneCount];
    private readonly double[] _flow = new double[graph.Calls.Length + (2 * graph.StopCount)];

    // The calls that are worth boarding; and by stop, their frequency and their frequency × minutes.
    private readonly bool[] _isAttractive = new bool[graph.Calls.Length];
    private readonly double[] _frequency = new double[graph.StopCount], _weightedMinutes = new double[graph.StopCount];

    private double[]? _delays;

    /// <summary>By origin: the perceived minutes of a trip, at most the longest.</summary>
    public double[] Minutes { get; } = new double[graph.ZoneCount];

    /// <summary>The delays, if any, are by stop: what a transfer that boards there counts on top of the penalty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Grow(int destination, double[]? delays = null)
    {
        _delays = delays;
        _queue.Begin();
        _settled.Clear();
        Array.Clear(_frequency);
        Array.Clear(_weightedMinutes);
        foreach (Walk walk in graph.Access[destination])
            Offer(_firstOff + walk.To, weights.Walk * walk.Minutes, Destination, walk.Minutes);
        while (_queue.TrySettle(out int node))
        {
            double minutes = _queue.Labels[node];
            _settled.Add(node);
            if (node < _firstWaiting)
                SettleAboard(node, minutes);
            else if (node < _firstOff)
                SettleWaiting(node, minutes);
            else
                SettleOff(node, minutes);
        }

        ChooseFirstSteps(destination);
    }

    /// <summary>Sends the served trips along their strategies, from the farthest node inwards, so that each is loaded once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(double[] tripsByOrigin, TripLoads loads)
    {
        Array.Clear(_flow);
        for (int origin = 0; origin < Minutes.Length; origin++)
        {
            if (Minutes[origin] < weights.Longest)
                loads.Walking += Take(_firstStep[origin], tripsByOrigin[origin]);
        }

        for (int at = _settled.Count - 1; at >= 0; at--)
        {
            int node = _settled[at];
            if (node < _firstWaiting)
            {
                LoadAboard(node, loads);
            }
            else if (node < _firstOff)
            {
                loads.Waiting += _flow[node] * weights.WaitAtOneAnHour / _frequency[node - _firstWaiting];
            }
            else
            {
                loads.Walking += Take(_next[node], _flow[node]);
                if (_next[node].Node != Destination)
                    loads.Transfers[_next[node].Node - _firstWaiting] += _flow[node];
            }
        }
    }

    /// <summary>Takes the delays out of <see cref="Minutes"/>, from the destination outwards. Unserved trips stay at the longest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void DeductDelays()
    {
        if (_delays is null)
            return;
        double[] delayFrom = _flow;
        Array.Clear(delayFrom);
        foreach (int node in _settled)
        {
            bool isWaiting = node >= _firstWaiting && node < _firstOff;
            if (isWaiting || _next[node].Node == Destination)
                continue;
            delayFrom[node] = delayFrom[_next[node].Node] + (node < _firstOff ? 0 : _delays[_next[node].Node - _firstWaiting]);
            if (node < _firstWaiting && _isAttractive[node] && graph.Calls[node] is var call)
                delayFrom[_firstWaiting + call.Stop] += delayFrom[node] * call.BoardingFrequency / _frequency[call.Stop];
        }

        for (int origin = 0; origin < Minutes.Length; origin++)
        {
            if (Minutes[origin] < weights.Longest && _firstStep[origin].Node != Destination)
                Minutes[origin] -= delayFrom[_firstStep[origin].Node];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SettleAboard(int node, double minutes)
    {
        ref readonly PatternCall call = ref graph.Calls[node];
        if (call.MinutesFromLast is { } section)
            Offer(node - 1, minutes + section, node, section);
        _isAttractive[node] = call.BoardingFrequency > 0 && minutes < _queue.Labels[_firstWaiting + call.Stop];
        if (!_isAttractive[node])
            return;
        double frequency = _frequency[call.Stop] += call.BoardingFrequency;
        double weighted = _weightedMinutes[call.Stop] += call.BoardingFrequency * minutes;

        // At a very high frequency, rounding could put the wait before the ride.
        _queue.Offer(_firstWaiting + call.Stop, Math.Max(minutes, ((weights.Wait * weights.WaitAtOneAnHour) + weighted) / frequency));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SettleWaiting(int node, double minutes)
    {
        minutes += _delays?[node - _firstWaiting] ?? 0;
        Offer(node + graph.StopCount, minutes + weights.Transfer, node, 0);
        foreach (Walk walk in graph.TransfersTo[node - _firstWaiting])
            Offer(_firstOff + walk.To, minutes + weights.Transfer + (weights.Walk * walk.Minutes), node, walk.Minutes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SettleOff(int node, double minutes)
    {
        foreach (int call in graph.AlightingsAt[node - _firstOff])
        {
            double section = graph.Calls[call].MinutesFromLast.GetValueOrDefault();
            Offer(call - 1, minutes + section, node, section);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(int node, double minutes, int next, double clockMinutes)
    {
        if (_queue.Offer(node, minutes))
            _next[node] = new NextStep(next, clockMinutes);
    }

    // Of equal ways, walking wins.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseFirstSteps(int destination)
    {
        Array.Fill(Minutes, weights.Longest);
        foreach (Walk walk in graph.DirectTo[destination].Append(new Walk(destination, 0)))
            (Minutes[walk.To], _firstStep[walk.To]) =
                (Math.Min(weights.Longest, weights.Walk * walk.Minutes), new(Destination, walk.Minutes));
        ReadOnlySpan<double> waiting = _queue.Labels.AsSpan(_firstWaiting.._firstOff);
        double weight = weights.Walk;
        for (int origin = 0; origin < Minutes.Length; origin++)
        {
            (Walk[] walks, double least, int best) = (graph.Access[origin], Minutes[origin], -1);
            for (int at = 0; at < walks.Length; at++)
            {
                double minutes = (weight * walks[at].Minutes) + waiting[walks[at].To];
                if (minutes < least)
                    (least, best) = (minutes, at);
            }

            if (best >= 0)
                (Minutes[origin], _firstStep[origin]) = (least, new NextStep(_firstWaiting + walks[best].To, walks[best].Minutes));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void LoadAboard(int node, TripLoads loads)
    {
        ref readonly PatternCall call = ref graph.Calls[node];
        double boarding = _isAttractive[node] ? _flow[_firstWaiting + call.Stop] * call.BoardingFrequency / _frequency[call.Stop] : 0;
        loads.Boardings[node] += boarding;
        loads.Onward[node] += _flow[node] + boarding;
        loads.Riding += Take(_next[node], _flow[node] + boarding);
    }

    /// <summary>Passes trips on, and gives the clock minutes that they spend.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Take(NextStep step, double trips)
    {
        if (step.Node != Destination)
            _flow[step.Node] += trips;
        return trips * step.ClockMinutes;
    }

    private readonly record struct NextStep(int Node, double ClockMinutes);
}
