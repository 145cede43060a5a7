using System.Runtime.CompilerServices;
using Seco.Memory;
using Seco.Simd;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Seco.Discretization;

/// <summary>The vectors that one block of intervals is discretized in. Every offset is a constant to the compiler.</summary>
internal readonly unsafe struct BlockWork<TModel, T>(T* start)
    where TModel : unmanaged, IModel<TModel>
    where T : unmanaged, ILane<T>
{
    private readonly T* _start = start;

    /// <summary>The length of a step of the sensitivities, s.</summary>
    public T* Span => _start;

    /// <summary>The next node's share in the control at that step's start, and how much it grows in half the step.</summary>
    public T* NextShare { [MethodImpl(AggressiveInlining)] get => _start + 1; }

    public T* ShareGrowth { [MethodImpl(AggressiveInlining)] get => _start + 2; }

    /// <summary>The weights of one column's forcing at that step's start, middle and end.</summary>
    public T* Weights { [MethodImpl(AggressiveInlining)] get => _start + 3; }

    public T* Coefficients { [MethodImpl(AggressiveInlining)] get => _start + 6; }

    public T* Origins { [MethodImpl(AggressiveInlining)] get => After(0, 0, 0); }

    /// <summary>States and controls at the start of a step of the states, and at its present stage.</summary>
    public T* Point { [MethodImpl(AggressiveInlining)] get => After(1, 0, 0); }

    public T* Stage { [MethodImpl(AggressiveInlining)] get => After(2, 0, 0); }

    /// <summary>Each state's change since the interval's start, then each control's over one step.</summary>
    public T* Changes { [MethodImpl(AggressiveInlining)] get => After(3, 0, 0); }

    /// <summary>Each variable's scale, then the dilation factor's divided by that factor.</summary>
    public T* Scales { [MethodImpl(AggressiveInlining)] get => After(4, 0, 0); }

    public T* InverseScales { [MethodImpl(AggressiveInlining)] get => After(5, 0, 0); }

    /// <summary>The rates at four stages of the states, or of one column of the sensitivities.</summary>
    public T* Rates { [MethodImpl(AggressiveInlining)] get => After(5, 1, 0); }

    /// <summary>The Jacobians at the start, the middle and the end of a step of the sensitivities.</summary>
    public T* First { [MethodImpl(AggressiveInlining)] get => After(5, 5, 0); }

    public T* Middle { [MethodImpl(AggressiveInlining)] get => After(5, 5, 1); }

    public T* Last { [MethodImpl(AggressiveInlining)] get => After(5, 5, 2); }

    /// <summary>A second Jacobian at the middle if there is one step of the states; otherwise room for a block of a matrix.</summary>
    public T* Spare { [MethodImpl(AggressiveInlining)] get => After(5, 5, 3); }

    [MethodImpl(AggressiveInlining)]
    private T* After(int points, int rates, int jacobians) =>
        _start + BlockWork.Offset(TModel.StateCount, TModel.ControlCount, points, rates, jacobians);
}

/// <summary>What is known of that layout without the model's type.</summary>
internal static class BlockWork
{
    public static int Size(in Shape shape) => Offset(shape.States, shape.Controls, 5, 5, 3) + shape.Columns * shape.PaddedStates;

    /// <summary>The Jacobians in use, from the first on, when the states take so many steps.</summary>
    public static int Jacobians(int steps) => steps == 1 ? 4 : 3;

    /// <summary>Past the fixed part and so many arrays of each kind. A point has one spare place.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int Offset(int states, int controls, int points, int rates, int jacobians) =>
        6 + Capacity.Coefficients + (points + jacobians * states) * (states + controls + 1) + rates * states;
}
