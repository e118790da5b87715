using HpcTransit.Kernels.Strategies;
using HpcTransit.Passengers.DoorToDoor.Routing;

namespace HpcTransit.Passengers.DoorToDoor.Search;

/// <summary>The limit on passengers in a bus, as the search measures a breach of it.</summary>
/// <param name="mostAboard">The limit.</param>
/// <param name="keptCalls">How many calls of kept lines stand first in each plan.</param>
internal sealed class LoadLimit(double mostAboard, int keptCalls)
{
    // Rounding may send a few trips another way than the checker does.
    private const double Margin = 0.998;

    /// <summary>The buses that the lines would need on top of theirs, if nobody then changed lines.</summary>
    public double BusesShort(RunningLine[] lines, float[][] onwardByPart)
    {
        (double lacking, int first) = (0, keptCalls);
        foreach (RunningLine line in lines)
        {
            PackedCall[] calls = line.Itinerary.Priced.Calls;
            double fullest = 0, frequency = 0;
            for (int at = 0; at < calls.Length; at++)
            {
                // A call where nobody may board shows no frequency, and the bus is then the one before's.
                frequency = calls[at].Frequency > 0 || calls[at].Minutes == StrategyInstance.Far ? calls[at].Frequency : frequency;
                double aboard = 0;
                foreach (float[] onward in onwardByPart)
                    aboard += onward[first + at];
                fullest = frequency > 0 ? Math.Max(fullest, aboard / (frequency * line.Frequency)) : fullest;
            }

            lacking += line.Cost * Math.Max(0, (fullest / (Margin * mostAboard)) - 1);
            first += calls.Length;
        }

        return lacking;
    }
}
