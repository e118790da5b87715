using HpcTransit.Design.Objectives;
using HpcTransit.Kernels;

namespace HpcTransit.Design.Annealing;

/// <summary>Joins the work of two chains that started from one plan and changed different lines of it.</summary>
internal static class PlanMerge
{
    /// <summary>How many temperatures the two sets of changes may lose by getting in each other's way.</summary>
    private const double Tolerance = 2, GuidedTolerance = 8;

    /// <summary>The plan with both sets of changes if they go together, else the better of the two.</summary>
    public static ScoredPlan Of(ScoredPlan parent, ScoredPlan first, ScoredPlan second, Epoch epoch, Func<LineStop[][], ScoredPlan> score)
    {
        if (first.Lines.SequenceEqual(parent.Lines))
            return second;
        if (second.Lines.SequenceEqual(parent.Lines))
            return first;
        (double firstEnergy, double secondEnergy) = (epoch.EnergyOf(first.Fitness), epoch.EnergyOf(second.Fitness));
        ScoredPlan better = secondEnergy < firstEnergy ? second : first;
        LineStop[][] lines = [.. first.Lines];
        for (int line = 0; line < lines.Length; line++)
        {
            if (second.Lines[line] == parent.Lines[line])
                continue;
            if (HasNewTwin(second.Lines[line], first.Lines, parent.Lines))
                return better;
            lines[line] = second.Lines[line];
        }

        ScoredPlan both = score(lines);
        double expected = firstEnergy + secondEnergy - epoch.EnergyOf(parent.Fitness);
        double tolerance = epoch.Objective.IsEstimate ? GuidedTolerance : Tolerance;
        double allowed = Math.Max(epoch.EnergyOf(better.Fitness), expected + (tolerance * epoch.Temperature));
        return epoch.EnergyOf(both.Fitness) <= allowed && (both.Outline.Parts == 1 || !epoch.Objective.RequiresConnection) ? both : better;
    }

    private static bool HasNewTwin(LineStop[] line, LineStop[][] plan, LineStop[][] parent)
    {
        ulong key = PackedLines.Key(line);
        for (int other = 0; other < plan.Length; other++)
        {
            if (plan[other] != parent[other] && PackedLines.Key(plan[other]) == key)
                return true;
        }

        return false;
    }
}
