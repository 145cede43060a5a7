namespace Seco.Flight.Native;

/// <summary><c>seco_error</c>, as far as C# returns it. The gates in native/link/gates.c refuse a processor before that.</summary>
internal enum Error
{
    Ok = 0,
    Null = 1,
    StructSize = 2,
    InvalidInput = 3,
    Misaligned = 4,
    ShortWorkspace = 5,
    NotSetUp = 6,
    WrongVehicle = 7,
    NotRunning = 8,
    NoPlan = 9,
    Index = 10,
}

/// <summary>Whether a call is accepted and, if not, which input is to blame. The default value accepts.</summary>
internal readonly struct Outcome(Error error, string? field, string? reason)
{
    public Error Error { get; } = error;

    public string? Field { get; } = field;

    public string? Reason { get; } = reason;

    public bool Accepted => Error == Error.Ok;

    public static Outcome Null(string field) => new(Error.Null, field, "must not be null");

    public static Outcome Flag(int value, string field) =>
        value is 0 or 1 ? default : new(Error.InvalidInput, field, "must be 0 or 1");

    public static implicit operator Outcome(InputError input) =>
        input.Failed ? new(Error.InvalidInput, input.Field, input.Reason) : default;

    /// <summary>For the calls that take no fault, where the code says it all.</summary>
    public static implicit operator Outcome(Error error) => new(error, null, null);

    /// <summary>The first refusal. With <c>operator false</c>, <c>a &amp;&amp; b</c> also skips what follows one.</summary>
    public static Outcome operator &(Outcome first, Outcome second) => first.Accepted ? second : first;

    public static bool operator true(Outcome outcome) => outcome.Accepted;

    public static bool operator false(Outcome outcome) => !outcome.Accepted;
}
