using Seco.Memory;

namespace Seco.Modeling;

/// <summary>The public dynamics and Jacobian of a model that writes the kernels' versions of them.</summary>
internal static unsafe class Unprepared
{
    public static void Dynamics<TModel, T>(in TModel model, ReadOnlySpan<T> variables, T parameter, Span<T> rates)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, IReal<T>
    {
        T* coefficients = stackalloc T[Capacity.Coefficients];
        TModel.Prepare(model, coefficients);
        *coefficients = parameter;
        fixed (T* input = variables[..(TModel.StateCount + TModel.ControlCount)], output = rates[..TModel.StateCount])
        {
            TModel.Rates(model, coefficients, input, output);
        }
    }

    public static void Linearize<TModel, T>(in TModel model, ReadOnlySpan<T> variables, T parameter, Span<T> rates, Span<T> jacobian)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, IReal<T>
    {
        int count = TModel.StateCount + TModel.ControlCount, entries = count * TModel.StateCount;
        T* coefficients = stackalloc T[Capacity.Coefficients];
        Span<T> columns = stackalloc T[entries + TModel.StateCount];
        TModel.Prepare(model, coefficients);
        *coefficients = parameter;
        columns.Clear();
        fixed (T* input = variables[..count], output = columns)
        {
            TModel.Slopes(model, coefficients, input, output);
        }

        columns[..entries].CopyTo(jacobian);
        columns[entries..].CopyTo(rates);
    }
}
