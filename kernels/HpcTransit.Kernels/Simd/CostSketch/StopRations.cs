using System.Runtime.CompilerServices;

namespace HpcTransit.Kernels.Simd.CostSketch;

/// <summary>
/// How a sketch's stops are rationed. A full stop has a <b>filler</b>, the pair that took the last of its room. Earlier pairs may
/// change there, and later ones may not.
/// </summary>
internal sealed unsafe class StopRations
{
    /// <summary>The filler of a stop that has room for all, and of one that has none.</summary>
    public const ushort Open = ushort.MaxValue, Shut = 0;

    private readonly long[] _capacities, _keptRoom, _keptShares;
    private readonly AlignedBuffer<ushort> _fillers;
    private readonly ushort[] _keptFillers;
    private readonly bool _canFill;

    public StopRations(long[] capacities, int stride)
    {
        int stops = capacities.Length;

        // Two more stops stand for a direct ride and for none, and never fill. Half the range leaves room to add to.
        const long Plenty = long.MaxValue / 2;
        _capacities = [.. capacities.Select(room => Math.Min(room, Plenty)), Plenty, Plenty];
        (Room, _keptRoom, Shares, _keptShares) = (new long[stops + 2], new long[stops + 2], new long[stops], new long[stops]);
        (_fillers, _keptFillers) = (new(stride), new ushort[stops]);
        _canFill = capacities.Any(room => room is > 0 and < CostInstance.Unlimited);
    }

    public long[] Room { get; }

    /// <summary>The trips that each stop's filler has there.</summary>
    public long[] Shares { get; }

    public ushort* Fillers => _fillers.Start;

    public ReadOnlySpan<ushort> KeptFillers => _keptFillers;

    /// <summary>Whether no stop was full, and none is.</summary>
    public bool IsSlack
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        get
        {
            for (int stop = 0; _canFill && stop < _keptFillers.Length; stop++)
            {
                if (_keptFillers[stop] != Shut && (_keptFillers[stop] != Open || Room[stop] <= 0))
                    return false;
            }

            return true;
        }
    }

    private Span<ushort> FillerSpan => new(Fillers, _keptFillers.Length);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Crowding()
    {
        long crowding = 0;
        for (int stop = 0; stop < _keptFillers.Length; stop++)
            crowding -= _keptFillers[stop] == Open ? Math.Min(0, Room[stop]) : Room[stop];
        return crowding;
    }

    /// <summary>Empties the stops. The shares stay, as their trips are still aboard.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reopen()
    {
        _capacities.CopyTo(Room, 0);
        for (int stop = 0; stop < _keptFillers.Length; stop++)
            Fillers[stop] = Room[stop] > 0 ? Open : Shut;
    }

    public void Keep()
    {
        Room.CopyTo(_keptRoom, 0);
        Shares.CopyTo(_keptShares, 0);
        FillerSpan.CopyTo(_keptFillers);
    }

    public void Undo()
    {
        _keptRoom.CopyTo(Room, 0);
        _keptShares.CopyTo(Shares, 0);
        _keptFillers.CopyTo(FillerSpan);
    }
}
