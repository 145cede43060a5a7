namespace Seco.Flight.Native;

/// <summary>What the calls need of a vehicle beyond its model. <c>body</c> is a solver's workspace that has been set up.</summary>
internal interface IExported<TModel, TPoint>
{
    static abstract TModel Defaults { get; }

    static abstract InputError BeginReplan(Span<byte> body, in TPoint now);

    static abstract TPoint Node(Span<byte> body, int index);

    static abstract TPoint Sample(Span<byte> body, double time);
}
