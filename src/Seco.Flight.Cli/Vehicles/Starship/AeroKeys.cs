using static Seco.Flight.AeroTable;
using ProblemKey = Seco.Flight.Cli.BoundKey<Seco.Flight.StarshipProblem>;

namespace Seco.Flight.Cli;

/// <summary>The keys of Starship's aerodynamic table: two axes, and coefficients in a row for each angle.</summary>
internal static class AeroKeys
{
    private static readonly Key Angles =
        Axis("aerodynamics.angles_deg", MaxAngles, (ref p) => p.Aerodynamics.Angles, (ref p) => ref p.Aerodynamics.AngleCount);

    private static readonly Key Speeds =
        Axis("aerodynamics.speeds_m_s", MaxSpeeds, (ref p) => p.Aerodynamics.Speeds, (ref p) => ref p.Aerodynamics.SpeedCount);

    public static readonly Key[] All =
    [
        Angles,
        Speeds,
        Coefficients("aerodynamics.axial", (ref p) => p.Aerodynamics.Axial),
        Coefficients("aerodynamics.normal", (ref p) => p.Aerodynamics.Normal),
    ];

    private delegate Span<double> ArrayOf(ref StarshipProblem problem);

    /// <summary>Refuses coefficients that do not fill the axes, which the library would read as zeros.</summary>
    public static void CheckShapes(ValueSet scenario)
    {
        (int angles, int speeds) = (scenario[Angles].Columns, scenario[Speeds].Columns);
        foreach (Key key in All.Where(key => key.Shape.HasRows && scenario.Has(key)))
        {
            if (scenario[key].Rows != angles || scenario[key].Columns != speeds)
            {
                throw scenario.Refuse(
                    key, $"must have a row for each of the {angles} angles, with a value for each of the {speeds} speeds");
            }
        }
    }

    private static ProblemKey Axis(string name, int capacity, ArrayOf array, ProblemKey.FieldOf<int> count) => new(
        name,
        problem => new Value(array(ref problem)[..count(ref problem)].ToArray()),
        (ref problem, value) =>
        {
            value.Numbers.CopyTo(array(ref problem));
            count(ref problem) = value.Columns;
        })
    { Shape = new Shape(1, capacity), Need = Need.WithTable };

    private static ProblemKey Coefficients(string name, ArrayOf array) => new(
        name,
        problem => new Value(
            [.. array(ref problem).ToArray().Chunk(MaxSpeeds).Take(problem.Aerodynamics.AngleCount)
                .SelectMany(row => row[..problem.Aerodynamics.SpeedCount])],
            Math.Max(1, problem.Aerodynamics.AngleCount)),
        (ref problem, value) =>
        {
            for (int row = 0; row < value.Rows; row++)
            {
                value.Numbers.AsSpan(row * value.Columns, value.Columns).CopyTo(array(ref problem)[(row * MaxSpeeds)..]);
            }
        })
    { Shape = new Shape(1, MaxSpeeds, MaxAngles), Need = Need.WithTable };
}
