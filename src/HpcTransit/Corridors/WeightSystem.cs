namespace HpcTransit.Corridors;

/// <summary>One view of how much each criterion matters. Only the ratios count.</summary>
/// <param name="Name">What to call it.</param>
/// <param name="Weights">A weight for each criterion in order, or for each of <see cref="Criteria"/>.</param>
public sealed record WeightSystem(string Name, IReadOnlyList<double> Weights)
{
    /// <summary>The criteria that the weights belong to, the others having weight 1. Null for all, in order.</summary>
    public IReadOnlyList<string>? Criteria { get; init; }

    /// <summary>The given systems, or else all equal and then each criterion doubled; in criteria order and summing to 1.</summary>
    internal static WeightSystem[] Resolve(IReadOnlyList<WeightSystem>? given, IReadOnlyList<Criterion> criteria)
    {
        IEnumerable<WeightSystem> systems = given is { Count: > 0 } ? given : criteria
            .Select(criterion => new WeightSystem($"{criterion.Name} doubled", [2]) { Criteria = [criterion.Name] })
            .Prepend(new WeightSystem("equal", []) { Criteria = [] });
        return [.. systems.Select(system => system.Normalised(criteria))];
    }

    private WeightSystem Normalised(IReadOnlyList<Criterion> criteria)
    {
        string known = $"The criteria are: {string.Join(", ", criteria.Select(criterion => criterion.Name))}.";
        int expected = Criteria?.Count ?? criteria.Count;
        Require.That(Weights.Count == expected, $"The weight system '{Name}' has {Weights.Count} weights, not {expected}. {known}");
        double[] weights = [.. criteria.Select(_ => 1.0)];
        var seen = new HashSet<int>();
        for (int at = 0; at < Weights.Count; at++)
        {
            int index = Criteria is null ? at : criteria.TakeWhile(criterion => !criterion.IsCalled(Criteria[at])).Count();
            Require.That(
                index < criteria.Count, $"The weight system '{Name}' names '{Criteria?[at]}', which is no criterion. {known}");
            Require.That(seen.Add(index), $"The weight system '{Name}' names '{criteria[index].Name}' twice.");
            Require.Between(Weights[at], 0, 1e15, $"The weight of '{criteria[index].Name}' in '{Name}'");
            weights[index] = Weights[at];
        }

        double sum = weights.Sum();
        Require.That(sum > 0, $"The weight system '{Name}' needs a weight above 0.");
        return new WeightSystem(Name, [.. weights.Select(weight => weight / sum)]);
    }
}
