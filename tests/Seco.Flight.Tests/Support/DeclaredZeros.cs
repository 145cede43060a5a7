using Seco.Modeling;
using Seco.Simd;

namespace Seco.Flight.Tests;

internal static class DeclaredZeros
{
    /// <summary>The entries that a vehicle has the kernels skip must be zero in the exact derivative of its dynamics.</summary>
    public static void Check<TModel>(TModel model, double[] point, double parameter)
        where TModel : unmanaged, IModel<TModel>
    {
        var jacobian = new Scalar[point.Length * TModel.StateCount];
        Differentiation.Linearize<TModel, Scalar>(
            model, [.. point.Select(value => (Scalar)value)], parameter, new Scalar[TModel.StateCount], jacobian);
        Assert.That(jacobian.Take(64).Where((_, entry) => (TModel.ZeroSlopes >> entry & 1) != 0).Select(entry => entry.Value),
            Is.Not.Empty.And.All.Zero);
    }
}
