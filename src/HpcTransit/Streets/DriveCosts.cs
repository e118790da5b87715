namespace HpcTransit.Streets;

/// <summary>What it costs to drive along each carriageway, and to turn from it into the next.</summary>
internal sealed class DriveCosts
{
    // Over 45 and 150 degrees. The latter is where the halves of a dual carriageway meet.
    private const double CornerCosine = 0.7, UTurnCosine = -0.87;

    private readonly (int Next, double Cost)[] _onward;
    private readonly int[] _firstOnward;

    /// <summary>An infinite cost forbids a turn.</summary>
    public DriveCosts(Carriageways streets, double[] ofMetre, double corner, double uTurn)
    {
        (OfMetre, _firstOnward) = (ofMetre, new int[ofMetre.Length + 1]);
        List<(int, double)> onward = [];
        foreach ((int index, Carriageway way) in streets.All.Index())
        {
            for ((int next, int end) = streets.From(way.To); next < end; next++)
            {
                double cosine = way.Leaving.Cosine(streets.All[next].Entering);
                double turn = streets.All[next].To == way.From || cosine < UTurnCosine ? uTurn : cosine < CornerCosine ? corner : 0;
                if (double.IsFinite(turn))
                    onward.Add((next, (way.Metres * ofMetre[index]) + turn));
            }

            _firstOnward[index + 1] = onward.Count;
        }

        _onward = [.. onward];
    }

    public double[] OfMetre { get; }

    /// <summary>The carriageways that follow one, with the cost from its start to theirs.</summary>
    public ReadOnlySpan<(int Next, double Cost)> After(int way) => _onward.AsSpan(_firstOnward[way].._firstOnward[way + 1]);
}
