namespace Seco.Generator;

/// <summary>A field's bounds, as the tests that a value must pass and as words.</summary>
internal sealed class Range(FieldAttribute declared, bool isReal)
{
    /// <summary>Keeps products and squares of inputs inside the range of single precision.</summary>
    private const double Largest = 1e12;

    private readonly Unit _unit = Unit.Declared(declared.Unit);
    private readonly bool _isTiny = declared.AtLeast == FieldAttribute.Tiny;
    private readonly double _lower = Math.Max(declared.Above, declared.AtLeast);
    private readonly double _upper = Math.Min(declared.Below, declared.AtMost);

    public bool AllowsZero => declared is { Above: < 0, AtLeast: <= 0, Below: > 0, AtMost: >= 0 };

    /// <summary>For the manual, in the units of files.</summary>
    public string Brief => !HasLower && !HasUpper ? ""
        : HasLower && HasUpper && !IsOpenBelow && !IsOpenAbove && !_isTiny ? $"{Number(_lower)} to {Number(_upper)}"
        : string.Join(", ", new[]
        {
            _isTiny ? "> 0" : HasLower ? $"{(IsOpenBelow ? '>' : '≥')} {Number(_lower)}" : null,
            HasUpper ? $"{(IsOpenAbove ? '<' : '≤')} {Number(_upper)}" : null,
        }.OfType<string>());

    /// <summary>C# conditions on <c>x</c>, each with the reason to give if it is false. NaN fails the first.</summary>
    public IEnumerable<(string Condition, string Reason)> Tests
    {
        get
        {
            string lower = $"x {(IsOpenBelow ? ">" : ">=")} {Numbers.Exact(_lower)}";
            string upper = $"x {(IsOpenAbove ? "<" : "<=")} {Numbers.Exact(_upper)}";
            string least = $"{(IsOpenBelow ? "greater than" : "at least")} {Number(_lower)}";
            string most = $"{(IsOpenAbove ? "less than" : "at most")} {Number(_upper)}{Degrees}";
            if (isReal && !(_lower >= -Largest && _upper <= Largest && !_isTiny))
            {
                yield return ("Math.Abs(x) <= 1e12", "must be a finite number of at most 1e12 in size");
            }

            if (_isTiny)
            {
                yield return ("x > 0", "must be greater than zero");
                yield return (lower, "must not be vanishingly small");
            }
            else if (HasLower && HasUpper)
            {
                yield return ($"{lower} && {upper}", IsOpenBelow || IsOpenAbove
                    ? $"must be {least} and {most}"
                    : $"must be from {Number(_lower)} to {Number(_upper)}{Degrees}");
            }
            else if (HasLower)
            {
                yield return (lower, _lower != 0 ? $"must be {least}{Degrees}"
                    : IsOpenBelow ? "must be greater than zero"
                    : "must not be negative");
            }

            if (HasUpper && (_isTiny || !HasLower))
            {
                yield return (upper, $"must be {most}");
            }
        }
    }

    private bool HasLower => double.IsFinite(_lower);

    private bool HasUpper => double.IsFinite(_upper);

    private bool IsOpenBelow => declared.Above >= declared.AtLeast;

    private bool IsOpenAbove => declared.Below <= declared.AtMost;

    /// <summary>C gives angles in radians and files in degrees, so a bound on one says which it is in.</summary>
    private string Degrees => _unit.Scale == 1 ? "" : _unit == Unit.Degree ? " degrees" : $" {_unit.Symbol}";

    private string Number(double bound)
    {
        double shown = _unit.FromLibrary(bound);
        return Numbers.Exact(_unit.Scale == 1 ? shown : Numbers.RoundToDigits(shown, 3));
    }
}
