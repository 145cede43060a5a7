using Seco.Simd;

namespace Seco.Modeling;

/// <summary>Jacobians by forward-mode differentiation: one pass through the dynamics for each variable.</summary>
internal static class Differentiation
{
    public static void Linearize<TModel, T>(in TModel model, ReadOnlySpan<T> variables, T parameter, Span<T> rates, Span<T> jacobian)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, IReal<T>
    {
        Span<Dual<T>> inputs = stackalloc Dual<T>[TModel.StateCount + TModel.ControlCount];
        Span<Dual<T>> outputs = stackalloc Dual<T>[TModel.StateCount];
        for (int j = 0; j < inputs.Length; j++)
        {
            inputs[j] = new(variables[j], default);
        }

        for (int j = 0; j < inputs.Length; j++)
        {
            inputs[j] = new(variables[j], 1.0);
            TModel.Dynamics<Dual<T>>(model, inputs, new(parameter, default), outputs);
            inputs[j] = new(variables[j], default);
            for (int i = 0; i < outputs.Length; i++)
            {
                jacobian[j * outputs.Length + i] = outputs[i].Slope;
            }
        }

        for (int i = 0; i < outputs.Length; i++)
        {
            rates[i] = outputs[i].Value;
        }
    }
}
