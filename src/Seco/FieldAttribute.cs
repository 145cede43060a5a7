namespace Seco;

/// <summary>
/// Declares a field's unit and range. Its description is its documentation comment. C headers, range checks, scenario keys and
/// manuals are generated from these. A field without the attribute is a required pure number, or a table of further fields.
/// </summary>
/// <param name="unit">In SI and radians, such as <c>kg</c>, <c>m/s^2</c>, <c>N m</c> or <c>rad/s</c>.</param>
[AttributeUsage(AttributeTargets.Field | AttributeTargets.Property | AttributeTargets.Parameter)]
public sealed class FieldAttribute(string unit = "") : Attribute
{
    /// <summary>As <see cref="AtLeast"/>: greater than zero, and large enough to divide by.</summary>
    public const double Tiny = 1e-9;

    /// <summary>The unit, or empty for a count or a pure number.</summary>
    public string Unit { get; } = unit;

    /// <summary>The value must be greater than this. A bound holds for each number of a vector or array.</summary>
    public double Above { get; set; } = double.NegativeInfinity;

    /// <summary>The least value.</summary>
    public double AtLeast { get; set; } = double.NegativeInfinity;

    /// <summary>The value must be less than this.</summary>
    public double Below { get; set; } = double.PositiveInfinity;

    /// <summary>The greatest value. Whatever the bounds, a number must be finite and at most 1e12 in size.</summary>
    public double AtMost { get; set; } = double.PositiveInfinity;

    /// <summary>For an inline array, the field beside it that holds how many elements are in use. Without one, all are.</summary>
    public string? Count { get; set; }

    /// <summary>
    /// Makes an inline array a matrix with <see cref="Count"/> rows. This names the count of another array, whose capacity is the
    /// distance between rows.
    /// </summary>
    public string? Columns { get; set; }

    /// <summary>
    /// The release that added the field to a struct that was already released, such as <c>0.2</c>. In C it then goes at the end of
    /// the problem or point, and zero must mean what programs got before.
    /// </summary>
    public string? Since { get; set; }

    /// <summary>Whether a scenario may leave out this key, or this whole table.</summary>
    public bool Optional { get; set; }

    /// <summary>
    /// The name in scenarios and errors, without its unit, if not the field's own. Whole numbers that share one are a list.
    /// With a dot, it also names the table.
    /// </summary>
    public string? Key { get; set; }

    /// <summary>Marks a flag that has no key, because it says whether its optional table was given.</summary>
    public bool Switch { get; set; }
}
