namespace Seco.Flight.Native;

/// <summary><c>seco_tracking</c>.</summary>
internal struct SecoTracking(in TrackerSettings settings) : ISized
{
    public nuint Size = 0;
    public double Cycle = settings.Cycle;
    public double EngineLag = settings.EngineLag;
    public double ThrottleRate = settings.ThrottleRate;
    public double SteeringLag = settings.SteeringLag;
    public double SteeringRate = settings.SteeringRate;
    public double OtherLag = settings.OtherLag;
    public double ThrustError = settings.ThrustError;
    public double Misalignment = settings.Misalignment;
    public double DragError = settings.DragError;
    public double WindError = settings.WindError;
    public double Gusts = settings.Gusts;
    public double ReplanPeriod = settings.ReplanPeriod;
    public int SliceIterations = settings.SliceIterations;

    public static unsafe Outcome Read(SecoTracking* caller, out TrackerSettings settings)
    {
        Outcome outcome = Sized.Read(caller, "tracking", out SecoTracking given);
        settings = new()
        {
            Cycle = given.Cycle,
            EngineLag = given.EngineLag,
            ThrottleRate = given.ThrottleRate,
            SteeringLag = given.SteeringLag,
            SteeringRate = given.SteeringRate,
            OtherLag = given.OtherLag,
            ThrustError = given.ThrustError,
            Misalignment = given.Misalignment,
            DragError = given.DragError,
            WindError = given.WindError,
            Gusts = given.Gusts,
            ReplanPeriod = given.ReplanPeriod,
            SliceIterations = given.SliceIterations,
        };
        return outcome;
    }
}

/// <summary><c>seco_health</c>.</summary>
internal struct SecoHealth(in Health health) : ISized
{
    public nuint Size = 0;
    public int Engines = health.Engines;
    public Conditions Conditions = health.Conditions;
    public int Solves = health.Solves;
    public int Plans = health.Plans;
    public double Strain = health.Strain;
    public double ThrustError = health.ThrustError;
    public double WindY = health.WindY;
    public double WindZ = health.WindZ;
}
