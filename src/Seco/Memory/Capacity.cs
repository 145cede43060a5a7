using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Seco.Memory;

/// <summary>The fixed bounds on a problem's size, which also bound every loop.</summary>
internal static class Capacity
{
    public const int Nodes = 512;
    public const int States = 24;
    public const int Controls = 8;
    public const int Variables = States + Controls;
    public const int Phases = 8;
    public const int Constraints = 128;

    /// <summary>Distinct labels among the constraints.</summary>
    public const int Labels = 32;

    /// <summary>Variables in one set.</summary>
    public const int SetSize = 8;

    /// <summary>Constraints that are balls, cones or halfspaces projected on. Further ones become rows.</summary>
    public const int CoupledSets = 6;

    /// <summary>What an interval depends on: its state, its control, its dilation factor and the next control.</summary>
    public const int Columns = Variables + 1 + Controls;

    /// <summary>Numbers that a model prepares for its dynamics, with the phase's parameter.</summary>
    public const int Coefficients = 20;

    public const int History = 256;
}

[InlineArray(Capacity.Variables)]
internal struct PerVariable<T>
{
    private T _first;

    /// <inheritdoc cref="PerPhase{T}.At"/>
    [UnscopedRef]
    public readonly ref T At(nint index) => ref Unsafe.Add(ref Unsafe.AsRef(in _first), index);
}

[InlineArray(Capacity.Controls)]
internal struct PerControl<T>
{
    private T _first;
}

[InlineArray(Capacity.Columns)]
internal struct PerColumn<T>
{
    private T _first;
}

[InlineArray(Capacity.Coefficients)]
internal struct PerCoefficient<T>
{
    private T _first;
}

[InlineArray(Capacity.Phases)]
internal struct PerPhase<T>
{
    private T _first;

    /// <summary>An element without a bounds check, for inner loops.</summary>
    [UnscopedRef]
    public readonly ref T At(int phase) => ref Unsafe.Add(ref Unsafe.AsRef(in _first), phase);
}

[InlineArray(Capacity.Constraints)]
internal struct PerConstraint<T>
{
    private T _first;
}

[InlineArray(Capacity.SetSize)]
internal struct PerMember<T>
{
    private T _first;

    /// <inheritdoc cref="PerPhase{T}.At"/>
    [UnscopedRef]
    public readonly ref T At(nint index) => ref Unsafe.Add(ref Unsafe.AsRef(in _first), index);
}
