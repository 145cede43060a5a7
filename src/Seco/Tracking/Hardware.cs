using System.Runtime.CompilerServices;
using Seco.Memory;
using Seco.Modeling;
using static Seco.Tracking.Numbers;

namespace Seco.Tracking;

/// <summary>All that the tracker reads from a model and its settings, with no margins taken off.</summary>
internal unsafe struct Hardware
{
    /// <summary>The most constraints on several plain controls at once that commands are kept within.</summary>
    public const int MostCoupled = 4;

    public Description Problem;
    public Airframe Airframe;
    public TrackerSettings Settings;
    public PerPhase<int> Engines;

    /// <summary>The engine's, then the steering's, then one for each other control. The first two may be empty.</summary>
    public DriveList Drives;
    public int DriveCount;

    /// <summary>How fast an engine starts and stops.</summary>
    public double SpoolRate;

    /// <summary>For each state: a fix's error; and the error that passes at the end, which is zero if it is free there.</summary>
    public PerVariable<double> Noise;
    public PerVariable<double> Tolerances;

    /// <summary>The numbers of the constraints that couple plain controls.</summary>
    public PerControl<int> Coupled;
    public int CoupledCount;

    public static InputError Validate<TModel>(in TModel model, int phases)
        where TModel : unmanaged, IModel<TModel>
    {
        var check = default(InputCheck);
        Airframe airframe = TModel.DescribeAirframe(model);
        (Actuator engine, Actuator steering) = (airframe.Engine, airframe.Steering);
        check.That(Fits<TModel>(engine, 3), "airframe.engine", "must be at most 3 controls, with finite bounds in order");
        check.That(Fits<TModel>(steering, 2), "airframe.steering", "must be at most 2 controls, with finite bounds in order");
        check.That((MaskOf(engine) & MaskOf(steering)) == 0, "airframe.steering", "must not share controls with the engine");
        check.That(
            airframe.Landing is not (int altitude, int climb)
                || ((uint)altitude < TModel.StateCount && (uint)climb < TModel.StateCount && altitude != climb && engine.Count > 0),
            "airframe.landing", "must name two states, and needs an engine");
        for (int p = 0; p < phases; p++)
        {
            check.That(TModel.EnginesLit(model, p) >= 0, "airframe.engines", "must not be negative");
        }

        return check.Error;
    }

    /// <param name="model">The model.</param>
    /// <param name="bare">Room for it without its margins.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Read<TModel>(in TModel model, out TModel bare)
        where TModel : unmanaged, IModel<TModel>
    {
        bare = model;
        TModel.DropMargins(ref bare);
        Problem.Read(in Description.Survey(bare, out _).Failed ? ref model : ref bare);
        Airframe = TModel.DescribeAirframe(model);
        for (int p = 0; p < Problem.PhaseCount; p++)
        {
            Engines[p] = TModel.EnginesLit(model, p);
        }

        ReadDrives();
        ReadTolerances();
    }

    /// <summary>Whether a constraint holds throughout a phase.</summary>
    public static bool Binds(in Constraint constraint, int phase) =>
        constraint.Place == Place.Throughout && constraint.FirstPhase <= phase && phase <= constraint.LastPhase;

    private static bool Fits<TModel>(in Actuator actuator, int most)
        where TModel : unmanaged, IModel<TModel> =>
        actuator.MaxRate is >= 0 and <= Unlimited && (actuator.Count == 0
            || (actuator.Count > 0 && actuator.Count <= most && actuator.First >= TModel.StateCount
                && actuator.First <= TModel.StateCount + TModel.ControlCount - actuator.Count
                && actuator.Least >= 0 && actuator.Least <= actuator.Greatest && actuator.Greatest is > 0 and <= Unlimited));

    private static ulong MaskOf(in Actuator actuator) => ((1ul << actuator.Count) - 1) << actuator.First;

    private static double OrUnlimited(double rate) => rate > 0 ? rate : Unlimited;

    private void ReadDrives()
    {
        (Actuator engine, Actuator steering) = (Airframe.Engine, Airframe.Steering);
        double turnRate = Math.Min(OrUnlimited(Settings.SteeringRate), OrUnlimited(steering.MaxRate));
        SpoolRate = OrUnlimited(Settings.ThrottleRate * engine.Greatest);
        Drives[0] = Declared(engine, engine.Least, Settings.EngineLag, Math.Min(SpoolRate, OrUnlimited(engine.MaxRate))) with
        {
            Deviation = Preferences.Thrust * engine.Greatest,
            IsThrustVector = engine.Count > 1,
            TurnLag = Settings.SteeringLag,
            TurnRate = turnRate,
        };
        Drives[1] = Declared(steering, -steering.Greatest, Settings.SteeringLag, turnRate);
        DriveCount = 2;

        ulong declared = MaskOf(engine) | MaskOf(steering);
        for (int j = Problem.States; j < Problem.Variables; j++)
        {
            if ((declared >> j & 1) == 0)
            {
                Drives[DriveCount++] = Plain(j);
            }
        }

        CoupledCount = 0;
        for (int c = 0; c < Problem.ConstraintCount && CoupledCount < MostCoupled; c++)
        {
            ref Constraint constraint = ref Problem.Constraints[c];
            bool isCoupled = constraint is { Place: Place.Throughout, HasStates: false, IsControlBox: false }
                && constraint.Set.Kind != SetKind.Rate && (constraint.Set.MemberMask(0) & declared) == 0;
            Coupled[CoupledCount] = c;
            CoupledCount += isCoupled ? 1 : 0;
        }
    }

    private readonly Drive Declared(in Actuator actuator, double least, double lag, double rate)
    {
        var drive = new Drive
        {
            First = actuator.Count > 0 ? actuator.First - Problem.States : 0,
            Count = actuator.Count,
            Lag = lag,
            Rate = rate,
            Deviation = Preferences.Control * actuator.Greatest,
        };
        ((Span<double>)drive.Least).Fill(least);
        ((Span<double>)drive.Greatest).Fill(actuator.Greatest);
        return drive;
    }

    /// <summary>A control with no declared role keeps to the boxes and rates of its constraints.</summary>
    private readonly Drive Plain(int variable)
    {
        var drive = new Drive { First = variable - Problem.States, Count = 1, Lag = Settings.OtherLag, Rate = Unlimited };
        double reach = 0, scale = Problem.Scales[variable];
        for (int p = 0; p < Problem.PhaseCount; p++)
        {
            double least = -Unlimited, greatest = Unlimited;
            foreach (ref readonly Constraint constraint in Problem.Constraints[..Problem.ConstraintCount])
            {
                ref readonly Set set = ref constraint.Set;
                for (int m = 0; m < set.Count && Binds(constraint, p); m++)
                {
                    if (set.Members[m] == variable)
                    {
                        (double low, double high) = set.Kind == SetKind.Box ? (set.Lower, set.Upper)
                            : set.Kind == SetKind.Fixed ? (set.Values[m], set.Values[m])
                            : (least, greatest);
                        (least, greatest) = (Math.Max(least, low), Math.Min(greatest, high));
                        drive.Rate = set.Kind == SetKind.Rate && set.Upper > 0 ? Math.Min(drive.Rate, set.Upper) : drive.Rate;
                    }
                }
            }

            (drive.Least[p], drive.Greatest[p]) = (least, greatest);
            reach = Math.Max(reach, Math.Min((greatest - least) / 2, scale));
        }

        drive.Deviation = Preferences.Control * (reach > 0 ? reach : scale);
        return drive;
    }

    /// <summary>No state can be held closer than it is measured. The cost is the plan's business.</summary>
    private void ReadTolerances()
    {
        Tolerances = default;
        foreach (ref readonly Constraint constraint in Problem.Constraints[..Problem.ConstraintCount])
        {
            for (int m = 0; m < constraint.Set.Count && constraint.Place == Place.End; m++)
            {
                int i = constraint.Set.Members[m];
                if (i < Problem.States && (Problem.CostSign == 0 || i != Problem.CostState))
                {
                    double tolerance = Math.Max(Math.Max(constraint.Tolerance, Noise[i]), 1e-5 * Problem.Scales[i]);
                    Tolerances[i] = Tolerances[i] > 0 ? Math.Min(Tolerances[i], tolerance) : tolerance;
                }
            }
        }
    }

    [InlineArray(Capacity.Controls + 2)]
    public struct DriveList
    {
        private Drive _first;
    }
}
