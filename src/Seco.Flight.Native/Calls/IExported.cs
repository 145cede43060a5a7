namespace Seco.Flight.Native;

/// <summary>What the calls need of a vehicle beyond its model. <c>body</c> is a solver's workspace that has been set up.</summary>
internal interface IExported<TModel, TPoint>
    where TPoint : unmanaged
{
    static abstract TModel Defaults { get; }

    static abstract InputError BeginReplan(Span<byte> body, in TPoint now);

    static abstract TPoint Node(Span<byte> body, int index);

    static abstract TPoint Sample(Span<byte> body, double time);

    static abstract InputError TrackerSetup(Span<byte> body, in TModel problem, in TPoint noise, in TrackerSettings settings);

    static abstract InputError Track(Span<byte> body, double time, in TPoint? fix, out TPoint command);

    static abstract TPoint? ReplanStart(Span<byte> body);
}
