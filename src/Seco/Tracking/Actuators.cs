using Seco.Memory;
using Seco.Modeling;
using Seco.Simd;
using static Seco.Tracking.Numbers;

namespace Seco.Tracking;

/// <summary>
/// The standing command, and where the actuators have got to under it. Nothing measures them. Thrusts are one engine's.
/// </summary>
internal unsafe struct Actuators
{
    public int Phase;
    public Spool Spool;
    public fixed double Position[Capacity.Controls];
    public fixed double Command[Capacity.Controls];

    /// <summary>Stands still at the first fix's controls. With no thrust among them, the engines have yet to be lit.</summary>
    public static void Begin<TModel>(Actuators* self, in TModel model, in Hardware hardware, double* controls)
        where TModel : unmanaged, IModel<TModel>
    {
        ref readonly Drive engine = ref hardware.Drives[0];
        *self = default;
        Buffers.Copy(self->Command, controls, TModel.ControlCount);
        self->Spool.Engines = engine.Count == 0 || engine.Size(controls) > 0 ? hardware.Engines[0] : 0;
        Scale(self->Command + engine.First, engine.Count, 1.0 / Math.Max(self->Spool.Engines, 1));
        Limit(self, model, hardware);
        Buffers.Copy(self->Position, self->Command, TModel.ControlCount);
    }

    public static void Follow(Actuators* self, in Hardware hardware, double time)
    {
        foreach (ref readonly Drive drive in hardware.Drives[..hardware.DriveCount])
        {
            drive.Follow(self->Position, self->Command, time);
        }

        self->Spool.Follow(hardware, hardware.Drives[0].Size(self->Command), hardware.Drives[0].Size(self->Position), time);
    }

    /// <summary>Commands the actuators to move at these rates, as far as their limits allow.</summary>
    public static void Move<TModel>(Actuators* self, in TModel model, in Hardware hardware, double* rates)
        where TModel : unmanaged, IModel<TModel>
    {
        foreach (ref readonly Drive drive in hardware.Drives[..hardware.DriveCount])
        {
            drive.Lead(self->Position, rates, hardware.Settings.Cycle, self->Command);
        }

        Limit(self, model, hardware);
    }

    /// <summary>A coupled constraint's excess at these controls, and its gradient by them.</summary>
    public static double Slope<TModel>(in TModel model, in Set set, double parameter, double* controls, double* gradient)
        where TModel : unmanaged, IModel<TModel>
    {
        Dual<Scalar>* point = stackalloc Dual<Scalar>[Capacity.Variables];
        Dual<Scalar> excess = default;
        Buffers.Clear(point, TModel.StateCount);
        for (int by = 0; by < TModel.ControlCount; by++)
        {
            for (int j = 0; j < TModel.ControlCount; j++)
            {
                point[TModel.StateCount + j] = new(controls[j], j == by ? 1.0 : 0.0);
            }

            excess = Excess.Of(model, set, point, (Dual<Scalar>)parameter);
            gradient[by] = excess.Slope.Value;
        }

        return excess.Value.Value;
    }

    /// <summary>Coupled constraints are met by Newton steps in turn, which close in on a point that meets them all.</summary>
    private static void Limit<TModel>(Actuators* self, in TModel model, in Hardware hardware)
        where TModel : unmanaged, IModel<TModel>
    {
        const int Rounds = 8;
        double* gradient = stackalloc double[Capacity.Controls];
        for (int round = 0; round < (hardware.CoupledCount == 0 ? 1 : Rounds); round++)
        {
            foreach (int c in hardware.Coupled[..hardware.CoupledCount])
            {
                ref readonly Constraint constraint = ref hardware.Problem.Constraints[c];
                double excess = Slope(model, constraint.Set, hardware.Problem.Phases[self->Phase].Parameter, self->Command, gradient);
                double squares = Dot(gradient, gradient, TModel.ControlCount);
                for (int j = 0; j < TModel.ControlCount && Hardware.Binds(constraint, self->Phase) && excess > 0 && squares > 0; j++)
                {
                    self->Command[j] -= excess / squares * gradient[j];
                }
            }

            foreach (ref readonly Drive drive in hardware.Drives[..hardware.DriveCount])
            {
                drive.Limit(self->Phase, self->Command);
            }
        }
    }
}
