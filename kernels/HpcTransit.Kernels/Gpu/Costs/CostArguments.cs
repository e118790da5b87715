using ILGPU;

namespace HpcTransit.Kernels.Gpu.Costs;

/// <summary>A <see cref="CostInstance"/> on the device.</summary>
internal struct CostCity
{
    public ArrayView<long> Trips;
    public ArrayView<long> Capacities;

    /// <summary>The cells of <see cref="Trips"/> in serving order. There are none if no stop can fill.</summary>
    public ArrayView<int> Order;
    public ArrayView<int> LengthStarts;
    public ArrayView<SectionLength> Lengths;
    public ServiceRule Rule;
    public int OrderLength;
    public int StopCount;
    public int PenaltyTicks;

    public static CostCity Upload(GpuDevice device, CostInstance instance)
    {
        int[] order = instance.CanFill ? [.. instance.ServingOrder.Value.Select(pair => (pair.From * instance.StopCount) + pair.To)] : [];
        return new CostCity
        {
            Trips = device.Upload<long>(instance.Trips),
            Capacities = device.Upload<long>(instance.Capacities),
            Order = device.Upload<int>(order),
            LengthStarts = device.Upload<int>(instance.LengthStarts),
            Lengths = device.Upload<SectionLength>(instance.Lengths),
            Rule = instance.Rule,
            OrderLength = order.Length,
            StopCount = instance.StopCount,
            PenaltyTicks = instance.PenaltyTicks,
        };
    }
}

/// <summary>Where a ride begins and ends: twice the index of a line's stop, plus 1 going back.</summary>
internal readonly record struct RideCalls(int Board, int Alight);

/// <summary>A chunk of plans and its scratch memory. Each plan has a square matrix of its own in those arrays that are by pair.</summary>
internal struct CostArguments
{
    public CostCity City;
    public ArrayView<LineStop> Stops;
    public ArrayView<int> LineStarts;
    public ArrayView<int> PlanStarts;
    public ArrayView<CostScore> Scores;

    /// <summary>By pair: the time of the fastest direct ride.</summary>
    public ArrayView<int> Ticks;
    public ArrayView<RideCalls> Calls;

    /// <summary>By pair: the stop where it changes lines.</summary>
    public ArrayView<int> Via;

    /// <summary>By pair: the trips on its direct ride. The diagonal adds up to the transfers.</summary>
    public ArrayView<long> Flows;

    /// <summary>By plan and stop.</summary>
    public ArrayView<long> Room;

    /// <summary>By call: who gets on and off.</summary>
    public ArrayView<long> On;
    public ArrayView<long> Off;

    /// <summary>By line.</summary>
    public ArrayView<LineSums> Lines;

    /// <summary>The part of <see cref="CostCity.Order"/> that this launch serves.</summary>
    public int FirstInOrder;
    public int EndInOrder;

    public readonly int Cell(int plan, int from, int to) => (((plan * City.StopCount) + from) * City.StopCount) + to;
}
