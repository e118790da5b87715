using System.Runtime.CompilerServices;

namespace HpcTransit.Kernels.Simd.CostSketch;

/// <summary>The quickest direct ride between two stops has changed its time.</summary>
internal readonly record struct RideChange(ushort From, ushort To, ushort Before, ushort After);

/// <summary>
/// For every two stops, the quickest direct ride and the trips on it. A ride is a key: its units above the calls where it begins and
/// ends, so the least key is the quickest ride on the earliest line.
/// </summary>
internal sealed unsafe class SketchLegs(int stops, RideScale scale, SketchLines lines, int mostCalls)
{
    private const int UnitsShift = 48, BoardShift = 24, CallMask = (1 << (BoardShift - 1)) - 1;

    // Set in a ride while the lines being tried are laid, once its leg has been noted.
    private const ulong Touched = 1;

    // Both calls of a ride towards a line's first stop have the next number.
    private const ulong GoingBack = (1 << BoardShift) + 2;
    private const ulong NoRide = (ulong)RideScale.NoRide << UnitsShift;

    private readonly AlignedBuffer<Leg> _legs = new((long)stops * stops);
    private readonly bool[] _isInFocus = new bool[stops];
    private readonly CallTimes[] _shared = new CallTimes[mostCalls];

    // The legs that the lines being tried have touched. The first are those that the lines in focus held.
    private Touch[] _touches = [];
    private RideChange[] _changes = [];
    private (int Leg, long Trips)[] _carried = new (int, long)[1024];
    private int _held, _touched, _carriedCount;
    private (int First, int Second)? _focus;

    public ushort UnitsOf(int from, int to) => (ushort)(_legs.Start[(from * stops) + to].Ride >> UnitsShift);

    public void Load()
    {
        new Span<Leg>(_legs.Start, stops * stops).Fill(new Leg { Ride = NoRide });
        for (int line = 0; line < lines.Count; line++)
            Offer(lines[line].Calls, lines.FirstCall(line), notesTouches: false);
        (_focus, _touched, _carriedCount) = (null, 0, 0);
    }

    /// <summary>Changes one or two lines, moves each leg's trips to its new ride, and gives the rides whose time has changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<RideChange> Replace(int first, int second, PackedPlan others)
    {
        if (_focus != (first, second))
            Focus(first, second);
        Leg* legs = _legs.Start;
        foreach (ref readonly Touch held in _touches.AsSpan(0, _held))
            legs[held.Leg].Ride = held.Without | Touched;
        _touched = _held;
        for (int index = 0; index < others.LineCount; index++)
        {
            int line = index == 0 ? first : second;
            lines.Replace(line, index, others[index]);
            Buffers.Grow(ref _touches, _touched + (others[index].Length * others[index].Length));
            Offer(lines[line].Calls, lines.FirstCall(line), notesTouches: true);
        }

        return MoveTrips();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Carry(int from, int to, long trips)
    {
        int leg = (from * stops) + to;
        CarryOn(_legs.Start[leg].Ride, trips);
        if (_carriedCount == _carried.Length)
            Array.Resize(ref _carried, 2 * _carriedCount);
        _carried[_carriedCount++] = (leg, trips);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Keep()
    {
        Leg* legs = _legs.Start;
        foreach ((int leg, long trips) in _carried.AsSpan(0, _carriedCount))
            legs[leg].Trips += trips;
        (_focus, _carriedCount) = (null, 0);
        lines.Keep();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Undo()
    {
        Leg* legs = _legs.Start;
        foreach (ref readonly Touch touch in _touches.AsSpan(0, _touched))
            legs[touch.Leg].Ride = touch.Before;
        (int first, int second) = _focus!.Value;
        lines.Swap(first, 0);
        if (second != ICostSketch.NoLine)
            lines.Swap(second, 1);
        _carriedCount = 0;
        lines.Undo();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CarryOn(ulong ride, long trips) => lines.Carry((int)(ride >> BoardShift) & CallMask, (int)(ride >> 1) & CallMask, trips);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<RideChange> MoveTrips()
    {
        Buffers.Grow(ref _changes, _touched);
        Leg* legs = _legs.Start;
        (RideChange[] changes, int count) = (_changes, 0);
        foreach (ref readonly Touch touch in _touches.AsSpan(0, _touched))
        {
            Leg* leg = legs + touch.Leg;
            leg->Ride &= ~Touched;
            if (leg->Ride == touch.Before)
                continue;
            CarryOn(touch.Before, -leg->Trips);
            CarryOn(leg->Ride, leg->Trips);
            var change = new RideChange(touch.From, touch.To, (ushort)(touch.Before >> UnitsShift), (ushort)(leg->Ride >> UnitsShift));
            changes[count] = change;
            count += change.Before != change.After ? 1 : 0;
        }

        return changes.AsSpan(0, count);
    }

    /// <summary>Lists the legs that two lines hold, each with the ride that the rest of the plan offers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Focus(int first, int second)
    {
        (_focus, _held) = ((first, second), 0);
        Array.Clear(_isInFocus);
        Lift(first);
        if (second != ICostSketch.NoLine)
            Lift(second);
        for (int line = 0; line < lines.Count; line++)
        {
            int count = 0;
            foreach (ref readonly CallTimes call in line == first || line == second ? [] : lines[line].Calls)
            {
                _shared[count] = call;
                count += _isInFocus[call.Stop] ? 1 : 0;
            }

            Offer(_shared.AsSpan(0, count), lines.FirstCall(line), notesTouches: false);
        }

        foreach (ref Touch held in _touches.AsSpan(0, _held))
            held.Without = _legs.Start[held.Leg].Ride;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Lift(int line)
    {
        ReadOnlySpan<CallTimes> calls = lines[line].Calls;
        Buffers.Grow(ref _touches, _held + (calls.Length * calls.Length));
        Leg* legs = _legs.Start;
        foreach (ref readonly CallTimes from in calls)
        {
            _isInFocus[from.Stop] = true;
            foreach (ref readonly CallTimes to in calls)
            {
                int leg = (from.Stop * stops) + to.Stop;
                if (lines.LineOf((int)(legs[leg].Ride >> BoardShift) & CallMask) != line)
                    continue;
                _touches[_held++] = new Touch(leg, (ushort)from.Stop, (ushort)to.Stop, legs[leg].Ride);
                legs[leg].Ride = NoRide;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Offer(ReadOnlySpan<CallTimes> calls, int firstCall, bool notesTouches)
    {
        Leg* legs = _legs.Start;
        (int longest, int size) = (scale.LongestRide, stops);
        for (int board = 0; board < calls.Length; board++)
        {
            CallTimes from = calls[board];
            ulong calling = ((ulong)(firstCall + from.Call) << BoardShift) + (2 * (ulong)firstCall) + (notesTouches ? Touched : 0);
            foreach (ref readonly CallTimes to in calls[..board])
                OfferRide(legs, size, from.Stop, to.Stop, Key(from.Back - to.Back, longest, calling + GoingBack, to), notesTouches);
            foreach (ref readonly CallTimes to in calls[(board + 1)..])
                OfferRide(legs, size, from.Stop, to.Stop, Key(to.There - from.There, longest, calling, to), notesTouches);
        }

        static ulong Key(int units, int longest, ulong calling, in CallTimes to) =>
            ((ulong)Math.Min(units, longest) << UnitsShift) + calling + (2 * (ulong)to.Call);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void OfferRide(Leg* legs, int size, int from, int to, ulong ride, bool notesTouches)
    {
        Leg* leg = legs + (from * size) + to;
        if (ride >= leg->Ride || from == to)
            return;
        if (notesTouches && (leg->Ride & Touched) == 0)
            _touches[_touched++] = new Touch((from * size) + to, (ushort)from, (ushort)to, leg->Ride);
        leg->Ride = ride;
    }

    private struct Leg
    {
        public ulong Ride;
        public long Trips;
    }

    private record struct Touch(int Leg, ushort From, ushort To, ulong Before)
    {
        /// <summary>For a leg that a line in focus holds: its ride without those lines.</summary>
        public ulong Without { get; set; }
    }
}
