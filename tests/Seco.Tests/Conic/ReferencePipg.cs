using Seco.Conic;

namespace Seco.Tests;

/// <summary>The paper's equations 17 in plain doubles, on an explicit sparse H that is copied out of a subproblem.</summary>
internal sealed unsafe class ReferencePipg
{
    public readonly List<Unknown> Unknowns = [];
    public readonly List<Equation> Equations = [];
    private readonly double _keep;
    private readonly double _relaxation;

    public ReferencePipg(Subproblem* problem, Func<int, int, int, double> entry, Func<int, int> phaseOf)
    {
        Shape shape = problem->Shape;
        (_keep, _relaxation) = (problem->Keep, problem->Relaxation);
        for (int i = 0; i < shape.Nodes * shape.Variables; i++)
        {
            int at = i % shape.Variables * shape.Stride + i / shape.Variables;
            Unknowns.Add(
                new(problem->PrimalSteps[at], problem->Cost[at], problem->Lower[at], problem->Upper[at], problem->Compliance[at]));
        }

        for (int p = 0; p < problem->Dilations.EndPhase; p++)
        {
            Dilation phase = problem->Dilations.Phases[p];
            Unknowns.Add(new(phase.StepSize, phase.Cost, phase.Lower, phase.Upper, 0));
        }

        int Index(int column, int k) => column < shape.Variables ? k * shape.Variables + column
            : column == shape.Variables ? shape.Nodes * shape.Variables + phaseOf(k)
            : (k + 1) * shape.Variables + column - shape.Controls - 1;

        Rows rows = problem->Rows;
        for (int k = 0; k < shape.Nodes; k++)
        {
            for (int i = 0, at = k; i < shape.States && k < shape.Nodes - 1; i++, at += shape.Stride)
            {
                IEnumerable<(int, double)> terms = Enumerable.Range(0, shape.Columns).Select(c =>
                    (Index(c, k), entry(k, i, c) + (c == i ? 1 : 0)));
                double target = -problem->Defects[at], step = problem->DualSteps[at] / _relaxation;
                Equations.Add(new([.. terms, (Index(i, k + 1), -1)], target, target, step, 0) { Dual = problem->Duals[at] });
            }

            for (int r = 0, at = k; r < rows.Count; r++, at += shape.Stride)
            {
                float* row = rows.CoefficientsOf(r, shape) + k;
                (int, double)[] terms = [.. Enumerable.Range(0, shape.Columns).Where(c => row[c * shape.Stride] != 0).Select(c =>
                    (Index(c, k), (double)row[c * shape.Stride]))];
                if (terms.Length > 0 && rows.InverseSteps[at] > 0)
                {
                    Equations.Add(new(terms, rows.Lower[at], rows.Upper[at], 1.0 / rows.InverseSteps[at],
                        rows.List[r].Compliance)
                    { Dual = rows.Duals[at] });
                }
            }
        }
    }

    public void Iterate()
    {
        double[] pull = Transposed(equation => equation.Dual), lead = new double[Unknowns.Count];
        foreach ((int j, Unknown unknown) in Unknowns.Index())
        {
            // The proximal step on dist(x, box)² / (2 compliance), which is the projection if the compliance is zero.
            double trial = _keep * unknown.Value - unknown.Step * (unknown.Cost + pull[j]);
            double share = unknown.Compliance == 0 ? 1 : unknown.Step / (unknown.Step + unknown.Compliance);
            double projected = trial + share * (Math.Clamp(trial, unknown.Lower, unknown.Upper) - trial);
            lead[j] = 2 * projected - unknown.Value;
            unknown.Value += _relaxation * (projected - unknown.Value);
        }

        foreach (Equation equation in Equations)
        {
            double shifted = equation.Dual / equation.Step + equation.Times(lead);
            double next = (shifted - Math.Clamp(shifted, equation.Lower, equation.Upper)) / (1 / equation.Step + equation.Compliance);
            equation.Dual += _relaxation * (next - equation.Dual);
        }
    }

    /// <summary>α β ‖H‖² by a long power iteration on H itself. PIPG converges if this is at most 1 − α.</summary>
    public double StepProduct()
    {
        var random = new Random(1);
        double[] vector = [.. Unknowns.Select(_ => random.NextDouble() - 0.5)];
        double growth = 0;
        for (int i = 0; i < 400; i++)
        {
            double[] before = vector, product = Transposed(equation => equation.Step * equation.Times(before));
            vector = [.. product.Zip(Unknowns, (value, unknown) => value * unknown.Step)];
            growth = vector.Max(Math.Abs);
            vector = [.. vector.Select(value => value / growth)];
        }

        return growth;
    }

    private double[] Transposed(Func<Equation, double> weight)
    {
        double[] sum = new double[Unknowns.Count];
        foreach (Equation equation in Equations)
        {
            double factor = weight(equation);
            Array.ForEach(equation.Terms, term => sum[term.Index] += term.Value * factor);
        }

        return sum;
    }

    public sealed record Unknown(double Step, double Cost, double Lower, double Upper, double Compliance)
    {
        public double Value { get; set; }
    }

    public sealed record Equation((int Index, double Value)[] Terms, double Lower, double Upper, double Step, double Compliance)
    {
        public double Dual { get; set; }

        public double Times(double[] vector) => Terms.Sum(term => term.Value * vector[term.Index]);
    }
}
