using HpcTransit.Design.Moves;
using HpcTransit.Design.Problem;
using HpcTransit.Kernels;
using HpcTransit.Solving;

namespace HpcTransit.Design.Annealing;

/// <summary>What moves are drawn from: a plan, the share of its lines that they may change, and a lender.</summary>
internal class PlanShare(int lineCount)
{
    private SearchPlan _lender = null!;

    public WorkingPlan Plan { get; } = new(lineCount);

    /// <summary>The lines that may be changed.</summary>
    public int[] OwnLines { get; private set; } = [];

    public void Load(SearchPlan plan, int[] ownLines, SearchPlan lender)
    {
        Plan.Load(plan);
        (OwnLines, _lender) = (ownLines, lender);
    }

    public int DrawOwnLine(ref SeededRandom random) => OwnLines[random.Next(OwnLines.Length)];

    /// <summary>Another of its own lines that meets one, or <see cref="Focus.NoLine"/> if none was drawn.</summary>
    public int DrawPartner(int line, LineDraft scratch, ref SeededRandom random)
    {
        scratch.Copy(Plan[line]);
        for (int attempt = 0; attempt < OwnLines.Length; attempt++)
        {
            int other = DrawOwnLine(ref random);
            if (other != line && Crossings.TryMeet(scratch, Plan[other], ref random, out _, out _))
                return other;
        }

        return Focus.NoLine;
    }

    /// <summary>A line of another good plan, to try whole or in part.</summary>
    public LineStop[] Borrow(ref SeededRandom random) => _lender[random.Next(_lender.Count)];
}
