using Seco.Conic;
using Seco.Memory;
using Seco.Modeling;
using Seco.Simd;

namespace Seco.Condensed;

/// <summary>
/// The largest condensed subproblem that a workspace holds. It depends on the grid alone, never on the vector width.
/// </summary>
/// <param name="Unknowns">Controls and dilation factors, padded to the widest vector; zero if the problem cannot be condensed.</param>
internal readonly record struct Room(int Unknowns)
{
    /// <summary>Dense work grows as the cube of the unknowns, and memory as the square.</summary>
    public const int MostUnknowns = 96;

    /// <summary>About as many limits bind as there are unknowns, and the boxes take half of those.</summary>
    public int Rows => Unknowns;

    public int Entries => Unknowns + Rows;

    /// <summary>The tableau starts afresh after this many pivots.</summary>
    public int Pivots => Rows;

    public static Room For(in Description problem)
    {
        int unknowns = problem.PhaseCount + problem.Controls * problem.Nodes;
        return new(unknowns <= MostUnknowns && problem.IsNearlyLinear ? Lanes.RoundUp(unknowns, Lanes.MaxCount) : 0);
    }

    /// <summary>
    /// The states' sensitivities are done with once the rows are made, and the columns and pivots then take their floats.
    /// </summary>
    public int Shared(in Shape shape) => Math.Max(shape.Nodes * shape.PaddedStates * Unknowns, Unknowns * Rows + Pivots * Entries);
}
