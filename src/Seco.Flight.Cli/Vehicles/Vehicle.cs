namespace Seco.Flight.Cli;

/// <summary>All that the commands need to know about one model. They hold no branch for any vehicle.</summary>
/// <remarks>Half of each vehicle's class, with its keys, is generated from its declaration.</remarks>
internal abstract class Vehicle
{
    public static IReadOnlyList<Vehicle> All { get; } = [new Starship(), new Lander(), new Rocket()];

    /// <summary>The scenario's <c>model</c>.</summary>
    public abstract string Model { get; }

    /// <summary>The problem's type in seco.h.</summary>
    public abstract string CStruct { get; }

    /// <summary>The scenario's keys, with the values of the library's own example and default settings.</summary>
    public abstract ValueSet Defaults { get; }

    /// <summary>The keys of a moment of flight, as declared. Files use those of <see cref="PointKeysOf"/>.</summary>
    public abstract KeyTable PointKeys { get; }

    /// <summary>The event that begins each phase, when the plan does not start in it. Without any, the phases' names serve.</summary>
    public virtual IReadOnlyList<string> Events => [];

    /// <summary>The keys of a moment of one scenario's flight, which may name its own phases.</summary>
    public virtual KeyTable PointKeysOf(ValueSet scenario) => PointKeys;

    /// <summary>Restates what a scenario's keys say in the library's terms, where the two differ.</summary>
    public virtual void Translate(ValueSet scenario)
    {
    }

    public abstract double Altitude(ValueSet scenario, ValueSet point);

    public abstract double Speed(ValueSet point);

    /// <summary>Whether a phase may take no time, whatever the grid's shortest interval is.</summary>
    public virtual bool MaySkip(int phase) => false;

    public abstract Planner CreatePlanner();

    /// <summary>How a report draws a plan of this vehicle.</summary>
    public abstract IFigures Figures(ValueSet scenario, ValueSet[] nodes);

    /// <summary>The problem's fields that have no key, because they follow from the others.</summary>
    public abstract IEnumerable<(string Member, int Value)> DerivedFields(ValueSet scenario);
}
