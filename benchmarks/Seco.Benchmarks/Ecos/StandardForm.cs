namespace Seco.Benchmarks;

/// <summary>A matrix in compressed columns with its right-hand side, in arrays that do not move.</summary>
internal sealed class SparseRows
{
    public SparseRows(List<Slack> rows, int[] columnOf, int columns)
    {
        Starts = Pinned<long>(columns + 1);
        foreach (var (variable, _) in rows.SelectMany(row => row.Terms))
        {
            Starts[columnOf[variable] + 1]++;
        }

        for (int column = 0; column < columns; column++)
        {
            Starts[column + 1] += Starts[column];
        }

        (RowNumbers, Values, Constants) = (Pinned<long>(Starts[^1]), Pinned<double>(Starts[^1]), Pinned<double>(rows.Count));
        long[] next = [.. Starts];
        foreach (var (number, row) in rows.Index())
        {
            Constants[number] = row.Constant;
            foreach (var (variable, coefficient) in row.Terms)
            {
                long at = next[columnOf[variable]]++;
                (RowNumbers[at], Values[at]) = (number, coefficient);
            }
        }
    }

    public long[] Starts { get; }

    public long[] RowNumbers { get; }

    public double[] Values { get; }

    public double[] Constants { get; }

    public static T[] Pinned<T>(long count) => GC.AllocateArray<T>((int)count, pinned: true);

    public bool HasPatternOf(SparseRows other) => Constants.Length == other.Constants.Length
        && Starts.SequenceEqual(other.Starts) && RowNumbers.SequenceEqual(other.RowNumbers);
}

/// <summary>
/// What ECOS takes: minimize c · x subject to A x = b, with h − G x in the orthant and then in second-order cones.
/// </summary>
internal sealed class StandardForm
{
    /// <summary>Takes the free variables first, then one more for each cone that bounds a part of the quadratic cost.</summary>
    public StandardForm(IReadOnlyList<Unknown> variables, Presolve presolved, EcosOptions options)
    {
        List<double> cost = [.. presolved.Free.Select(variable => variables[variable].Linear)];
        List<Cone> cones = [.. presolved.Cones];
        var parts = presolved.Free.Where(variable => variables[variable].Quadratic > 0)
            .GroupBy(variable => options.ConePerNode ? variables[variable].Node : 0).ToList();
        foreach (var (number, part) in parts.Index())
        {
            // ½‖y‖² ≤ s t is ‖(y, (t − s) / √2)‖ ≤ (t + s) / √2, for any s > 0.
            double half = Math.Sqrt(0.5), side = options.Balance * half;
            List<(int, double)> bound = [(variables.Count + number, -half)];
            var squared = part.Select(variable => new Slack(0, [(variable, Math.Sqrt(variables[variable].Quadratic))]));
            cones.Add(new(ConeKind.SecondOrderHead, [new(side, bound), new(-side, bound), .. squared]));
            cost.Add(options.Balance);
        }

        int[] columnOf = new int[variables.Count + parts.Count];
        foreach (var (column, variable) in presolved.Free.Concat(Enumerable.Range(variables.Count, parts.Count)).Index())
        {
            columnOf[variable] = column;
        }

        ILookup<ConeKind, Cone> kinds = cones.ToLookup(cone => cone.Kind);
        List<Slack> RowsOf(params ConeKind[] wanted) => [.. wanted.SelectMany(kind => kinds[kind]).SelectMany(cone => cone.Rows)];
        Equalities = new(RowsOf(ConeKind.Zero), columnOf, cost.Count);
        Inequalities = new(RowsOf(ConeKind.NonNegative, ConeKind.SecondOrderHead), columnOf, cost.Count);
        ConeSizes = [.. kinds[ConeKind.SecondOrderHead].Select(cone => (long)cone.Rows.Count)];
        Cost = SparseRows.Pinned<double>(cost.Count);
        cost.CopyTo(Cost);
    }

    public double[] Cost { get; }

    public SparseRows Equalities { get; }

    public SparseRows Inequalities { get; }

    public long[] ConeSizes { get; }

    /// <summary>The order of the linear system that ECOS factors. Each second-order cone adds two rows of its own.</summary>
    public int Order => Cost.Length + Equalities.Constants.Length + Inequalities.Constants.Length + 2 * ConeSizes.Length;

    public int Nonzeros => Equalities.Values.Length + Inequalities.Values.Length;

    public bool HasPatternOf(StandardForm other) => ConeSizes.SequenceEqual(other.ConeSizes)
        && Equalities.HasPatternOf(other.Equalities) && Inequalities.HasPatternOf(other.Inequalities);
}
