using Examples;
using Seco;

var landing = new MoonLanding(Height: 10, Velocity: -2, Gravity: 1.5, MaxThrust: 3);
var solver = new Solver<MoonLanding>(new byte[Solver<MoonLanding>.WorkspaceSize(landing)]);
InputError error = solver.Setup(landing, Settings.Default with { OptimalityTolerance = 1e-5 });
if (error.Failed || solver.Solve() != Status.Converged)
{
    Console.Error.WriteLine(error.Failed ? $"{error.Field} {error.Reason}" : $"no plan: {solver.Report.Status}");
    return 1;
}

Span<double> node = stackalloc double[4];
Console.WriteLine($"switch {solver.Node(1, node)?.Time:F3} s");
Console.WriteLine($"touchdown {solver.Node(2, node)?.Time:F3} s");
Console.WriteLine($"cost {solver.Report.Cost:F3}");
return 0;
