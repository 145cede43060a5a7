using System.Runtime.CompilerServices;
using Seco.Memory;
using Seco.Modeling;
using static Seco.Tracking.Numbers;

namespace Seco.Tracking;

/// <summary>
/// The last metres of a landing. A fuel-optimal plan stops at full thrust, where a few centimetres of error in height are a metre a
/// second at touchdown. So plans end at a gate above the ground, and from there the thrust eases off to a braking that forgives more.
/// </summary>
internal unsafe struct Descent
{
    /// <summary>The gentle braking exceeds the least possible by this share of the hardest, and lasts this many seconds.</summary>
    private const double BrakingShare = 0.1;
    private const double BrakingTime = 1;

    /// <summary>
    /// The least time for easing off, s, and the least speed of touchdown, m/s, which makes sure of meeting the ground.
    /// </summary>
    private const double EasingTime = 0.5;
    private const double LeastSpeed = 0.5;

    /// <summary>The target: the values fixed at the end, and a guess of the rest.</summary>
    public PerVariable<double> Site;

    /// <summary>Whether the flight ends on the ground, has a final descent, and has a least thrust below the weight.</summary>
    public bool Lands;
    public bool Exists;
    public bool CanHover;
    public double Easing;
    public double Braking;

    /// <summary>What the descent adds to the plan's cost.</summary>
    public double Cost;
    private int _altitude;
    private int _climb;
    private double _speed;

    /// <summary>The gentle deceleration, and the gate's beyond that.</summary>
    private double _gentle;
    private double _surplus;

    public readonly double Duration => Easing + Braking;

    /// <summary>
    /// Shapes a share of the full descent, for a vehicle that is now in a state and has yet to spend so much. It is shortened until
    /// the gate keeps the model's limits.
    /// </summary>
    public static Descent Shape<TModel>(
        in TModel model, in Hardware hardware, in Belief<TModel> belief, double* state, double spent, double share)
        where TModel : unmanaged, IModel<TModel>
    {
        ref readonly Description problem = ref hardware.Problem;
        var descent = default(Descent);
        double* site = (double*)&descent.Site, controls = stackalloc double[Capacity.Controls];
        double* rates = stackalloc double[Capacity.States];
        Buffers.Copy(site, state, problem.States);
        site[problem.CostState] += problem.CostSign * spent;
        Snap(problem, site, isAlways: true);
        int phase = problem.PhaseCount - 1;
        if (hardware.Airframe.Landing is not (int altitude, int climb) || site[climb] > 0 || hardware.Engines[phase] == 0)
        {
            return descent;
        }

        (descent._altitude, descent._climb, descent._speed) = (altitude, climb, Math.Max(-site[climb], LeastSpeed));
        ref readonly Drive engine = ref hardware.Drives[0];
        (double fall, double lift) = descent.Lift(hardware, belief, site, controls);
        double least = fall + lift * belief.Strength * engine.Least[0], most = fall + lift * belief.Strength * engine.Greatest[0];
        descent.Lands = true;
        descent.CanHover = least < 0;
        descent._gentle = Math.Min(Math.Max(least, 0) + BrakingShare * most, (Math.Max(least, 0) + most) / 2);
        descent._surplus = share * Math.Max((1 - BrakingShare) * most - descent._gentle, 0);
        descent.Easing = Math.Max(share * EasingTime, descent._surplus / (lift * engine.Rate * (1 - BrakingShare)));
        descent.Braking = share * BrakingTime;
        for (int tries = 0; tries < 8 && most > 0 && !(descent.Exists = descent.Fits(model, problem)); tries++)
        {
            (descent._surplus, descent.Easing, descent.Braking) =
                (0.6 * descent._surplus, 0.8 * descent.Easing, 0.8 * descent.Braking);
        }

        descent.Trim(hardware, belief, site, (descent.At(0).Speed - descent._speed) / descent.Duration, site + problem.States, rates);
        descent.Cost = descent.Exists ? Math.Max(problem.CostSign * rates[problem.CostState], 0) * descent.Duration : 0;
        return descent;
    }

    /// <summary>
    /// Gives states the values that are fixed at the end: always, or where they are already within tolerance of them.
    /// </summary>
    public static void Snap(in Description problem, double* state, bool isAlways)
    {
        foreach (ref readonly Constraint constraint in problem.Constraints[..problem.ConstraintCount])
        {
            ref readonly Set set = ref constraint.Set;
            for (int m = 0; m < set.Count && constraint.Place == Place.End && set.Kind == SetKind.Fixed; m++)
            {
                int i = set.Members[m];
                if (i < problem.States && (isAlways || Math.Abs(state[i] - set.Values[m]) <= constraint.Tolerance))
                {
                    state[i] = set.Values[m];
                }
            }
        }
    }

    /// <summary>Asks for a plan that ends at the gate.</summary>
    public readonly Revision Gate(in Revision revision) =>
        Exists ? revision with { Rise = At(0).Height, Sink = At(0).Speed + Site[_climb] } : revision;

    /// <summary>Whether a plan's end is the gate. A model may ignore the request for it.</summary>
    public readonly bool BeginsAt(double* state) => Exists && state[_altitude] - Site[_altitude] > At(0).Height / 2;

    /// <summary>
    /// Writes the altitude and climb at a time after the gate, and returns the acceleration. It goes on below the ground.
    /// </summary>
    public readonly double Sample(double time, double* state)
    {
        (double height, double speed, double acceleration) = At(time);
        (state[_altitude], state[_climb]) = (Site[_altitude] + height, -speed);
        return acceleration;
    }

    /// <summary>Whether the vehicle has stopped descending for good: it stands on the ground, or can only climb away.</summary>
    public readonly bool IsOver(double time, double* state) =>
        time > (CanHover ? Duration : 0) && state[_climb] > -0.2 * LeastSpeed;

    /// <summary>Writes one engine's controls that give an upward acceleration, and the rates under them.</summary>
    public readonly void Trim<TModel>(
        in Hardware hardware, in Belief<TModel> belief, double* state, double acceleration, double* controls, double* rates)
        where TModel : unmanaged, IModel<TModel>
    {
        ref readonly Drive engine = ref hardware.Drives[0];
        int phase = hardware.Problem.PhaseCount - 1;
        double* point = stackalloc double[Capacity.Variables];
        (double fall, double lift) = Lift(hardware, belief, state, controls);
        Scale(controls + engine.First, engine.Count, lift > 0 ? Math.Max(acceleration - fall, 0) / lift : 0);
        Buffers.Copy(point, state, TModel.StateCount);
        Buffers.Copy(point + TModel.StateCount, controls, TModel.ControlCount);
        Scale(point + TModel.StateCount + engine.First, engine.Count, hardware.Engines[phase]);
        belief.Rates(phase, point, rates);
    }

    /// <summary>
    /// The upward acceleration with no thrust, and its gain for each unit of one engine's thrust in the best direction.
    /// </summary>
    private readonly (double Fall, double Lift) Lift<TModel>(
        in Hardware hardware, in Belief<TModel> belief, double* state, double* direction)
        where TModel : unmanaged, IModel<TModel>
    {
        ref readonly Drive engine = ref hardware.Drives[0];
        int phase = hardware.Problem.PhaseCount - 1;
        double* point = stackalloc double[Capacity.Variables], rates = stackalloc double[Capacity.States];
        Buffers.Copy(point, state, TModel.StateCount);
        Buffers.Clear(point + TModel.StateCount, TModel.ControlCount);
        Buffers.Clear(direction, TModel.ControlCount);
        belief.Rates(phase, point, rates);
        double fall = rates[_climb];
        for (int j = engine.First; j < engine.First + engine.Count; j++)
        {
            point[TModel.StateCount + j] = hardware.Engines[phase] * engine.Greatest[0];
            belief.Rates(phase, point, rates);
            point[TModel.StateCount + j] = 0;
            direction[j] = (rates[_climb] - fall) / engine.Greatest[0];
        }

        return (fall, Normalize(direction + engine.First, engine.Count, direction + engine.First));
    }

    private readonly (double Height, double Speed, double Acceleration) At(double time)
    {
        double left = Duration - time, braked = CanHover ? Math.Max(left, 0) : left, eased = Math.Max(left - Braking, 0);
        double jerk = _surplus / Easing;
        return (
            _speed * left + _gentle * braked * braked / 2 + jerk * eased * eased * eased / 6,
            _speed + _gentle * braked + jerk * eased * eased / 2,
            CanHover && left < 0 ? 0 : _gentle + jerk * eased);
    }

    /// <summary>
    /// Whether a plan may end at the gate. It is tried at twice its height, which leaves room for the last phase above it.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private readonly bool Fits<TModel>(in TModel model, in Description problem)
        where TModel : unmanaged, IModel<TModel>
    {
        TModel revised = model;
        TModel.Revise(ref revised, (this with { Exists = true }).Gate(default));
        PerVariable<double> gate = Site;
        Sample(0, (double*)&gate);
        gate[_altitude] += At(0).Height;
        int phase = problem.PhaseCount - 1;
        bool fits = !Description.Survey(revised, out _).Failed;
        foreach (ref readonly Constraint constraint in problem.Constraints[..problem.ConstraintCount])
        {
            fits &= constraint.HasControls || (constraint.Set.MemberMask(0) & (1ul << _altitude | 1ul << _climb)) == 0
                || !Hardware.Binds(constraint, phase)
                || Excess.At(model, constraint.Set, (double*)&gate, problem.Phases[phase].Parameter) <= constraint.Tolerance / 100;
        }

        return fits;
    }
}
