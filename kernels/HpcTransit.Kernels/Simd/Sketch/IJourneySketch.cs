namespace HpcTransit.Kernels.Simd.Sketch;

/// <summary>
/// Keeps a plan's estimate up as its lines change. A leg takes the quickest direct ride, but no longer than its fallback: the
/// quickest way and one penalty. A trip takes a direct ride that beats the fallback, or two legs and a penalty. One instance
/// serves one thread.
/// </summary>
internal interface IJourneySketch
{
    /// <summary>Weighs and grows lines against the plan without its focus.</summary>
    ILineGuide Guide { get; }

    /// <summary>Becomes this plan, at a cost that grows with the lines that differ, and gives its weighted units.</summary>
    long Load(PackedPlan plan);

    /// <summary>Chooses the line to be changed, and a second; -1 stands for none.</summary>
    void Focus(int first, int second);

    /// <summary>The weighted units with these lines for those of the focus. Unless kept, they are forgotten at the next call.</summary>
    long Try(PackedPlan lines);

    void Keep();

    /// <summary>One of the lines outside the focus that call at a stop, picked by a number from 0 to 1; -1 if there is none.</summary>
    int LineThrough(int stop, double pick);
}
