namespace Seco;

/// <summary>Why a call was refused. A refused call changes nothing. The default value means no error.</summary>
/// <param name="field">The input's dotted name, such as <c>vehicle.dry_mass</c>.</param>
/// <param name="reason">What is wrong, worded to follow the name.</param>
public readonly struct InputError(string field, string reason)
{
    /// <summary>The input's dotted name, or null if there is no error.</summary>
    public string? Field { get; } = field;

    /// <summary>What is wrong, worded to follow the name, or null if there is no error.</summary>
    public string? Reason { get; } = reason;

    /// <summary>Whether the call was refused.</summary>
    public bool Failed => Field is not null;
}

/// <summary>Runs a list of checks and keeps the first failure. NaN fails every one of them.</summary>
internal struct InputCheck
{
    /// <summary>Keeps products and squares of inputs inside the range of single precision.</summary>
    private const double Largest = 1e12;

    public InputError Error;

    public void That(bool holds, string field, string reason)
    {
        if (!holds && !Error.Failed)
        {
            Error = new InputError(field, reason);
        }
    }

    public void Take(InputError error) => Error = Error.Failed ? Error : error;

    public void Finite(double value, string field) =>
        That(Math.Abs(value) <= Largest, field, "must be a finite number of at most 1e12 in size");

    public void Positive(double value, string field)
    {
        Finite(value, field);
        That(value > 0, field, "must be greater than zero");
    }

    public void NonNegative(double value, string field)
    {
        Finite(value, field);
        That(value >= 0, field, "must not be negative");
    }
}
