using System.Runtime.CompilerServices;
using Seco.Simd;
using static Seco.Flight.Rocket.Variable;

namespace Seco.Flight.Rocket;

/// <summary>Which rates each state can affect. That is less than half of the Jacobian that <see cref="Slopes{T}"/> writes.</summary>
internal static unsafe class Sparsity
{
    /// <summary>A bit for each of some states' rates.</summary>
    private const long Accelerations = 7 << Velocity, Turns = 15 << Attitude, Spins = 7 << BodyRate;

    /// <summary>The air gives no moment about the body's axis.</summary>
    private const long OfAir = Accelerations | 6 << BodyRate;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddProduct<T>(T* jacobian, T* vector, T reach, T* sum)
        where T : unmanaged, IElement<T>
    {
        AddColumn(jacobian, vector, reach, sum, Mass, Accelerations | Spins);
        AddColumn(jacobian, vector, reach, sum, Position, OfAir);
        AddColumn(jacobian, vector, reach, sum, Velocity, OfAir | 1 << Position);
        AddColumn(jacobian, vector, reach, sum, Velocity + 1, OfAir | 1 << Position + 1);
        AddColumn(jacobian, vector, reach, sum, Velocity + 2, OfAir | 1 << Position + 2);
        AddColumn(jacobian, vector, reach, sum, Attitude, OfAir | (Turns & ~(1 << Attitude)));
        AddColumn(jacobian, vector, reach, sum, Attitude + 1, OfAir | (Turns & ~(1 << Attitude + 1)));
        AddColumn(jacobian, vector, reach, sum, Attitude + 2, OfAir | (Turns & ~(1 << Attitude + 2)));
        AddColumn(jacobian, vector, reach, sum, Attitude + 3, OfAir | (Turns & ~(1 << Attitude + 3)));
        AddColumn(jacobian, vector, reach, sum, BodyRate, Turns | (Spins & ~(1 << BodyRate)));
        AddColumn(jacobian, vector, reach, sum, BodyRate + 1, Turns | (Spins & ~(1 << BodyRate + 1)));
        AddColumn(jacobian, vector, reach, sum, BodyRate + 2, Turns | (Spins & ~(1 << BodyRate + 2)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddColumn<T>(T* jacobian, T* vector, T reach, T* sum, int state, long rows)
        where T : unmanaged, IElement<T>
    {
        T factor = vector[state] * reach;
        Unrolled.MultiplyAdd(sum, jacobian + state * StateCount, factor, sum, rows);
    }
}
