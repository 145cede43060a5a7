using System.Runtime.InteropServices;
using Seco.Modeling;
using Seco.Simd;

namespace Seco;

/// <summary>Compares a model's own <see cref="IModel{TSelf}.Linearize"/> with the exact derivative of its dynamics.</summary>
public static class JacobianChecker
{
    /// <summary>Finds the entry that is furthest off at one point.</summary>
    /// <param name="model">The model.</param>
    /// <param name="variables">States, then controls.</param>
    /// <param name="parameter">A phase's parameter.</param>
    /// <returns>
    /// The relative error, from 0 to 1, which is near 1e-15 for a correct model; and the entry's state and variable. The variable is
    /// −1 if the rate itself is off. The error is NaN if an entry is not finite or <paramref name="variables"/> has the wrong length.
    /// </returns>
    public static (double Error, int State, int Variable) Compare<TModel>(
        in TModel model, ReadOnlySpan<double> variables, double parameter = 0)
        where TModel : unmanaged, IModel<TModel>
    {
        int states = TModel.StateCount;
        if (variables.Length != states + TModel.ControlCount)
        {
            return (double.NaN, 0, 0);
        }

        ReadOnlySpan<Scalar> point = MemoryMarshal.Cast<double, Scalar>(variables);
        Span<Scalar> given = stackalloc Scalar[(variables.Length + 1) * states];
        Span<Scalar> exact = stackalloc Scalar[given.Length];
        given.Clear();
        TModel.Linearize(model, point, parameter, given[..states], given[states..]);
        Differentiation.Linearize(model, point, parameter, exact[..states], exact[states..]);

        (double Error, int State, int Variable) worst = default;
        for (int entry = 0; entry < given.Length; entry++)
        {
            (int variable, int state) = (entry / states - 1, entry % states);

            // An entry that cancels to nearly zero is judged against the rate that it would change.
            double floor = 1e-6 * Math.Abs(exact[state].Value) / (1 + (variable < 0 ? 0 : Math.Abs(variables[variable])));
            double size = Math.Abs(given[entry].Value) + Math.Abs(exact[entry].Value) + floor + double.Epsilon;
            double error = Math.Abs(given[entry].Value - exact[entry].Value) / size;
            if (error > worst.Error || double.IsNaN(error))
            {
                worst = (error, state, variable);
            }
        }

        return worst;
    }
}
