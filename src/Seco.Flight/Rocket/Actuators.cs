using Seco.Modeling;

namespace Seco.Flight.Rocket;

/// <summary>What plans may ask of the actuators, once the margins are taken off.</summary>
internal static class Actuators
{
    /// <summary>The share of a body rate limit that a guess uses.</summary>
    private const double RateShare = 0.8;

    extension(in RocketProblem model)
    {
        public double LeastThrust(int phase) =>
            model.Phase[phase].Engines * model.Vehicle.EngineMinThrust * (1 + model.Margins.Thrust);

        public double GreatestThrust(int phase) =>
            model.Phase[phase].Engines * model.Vehicle.EngineMaxThrust * (1 - model.Margins.Thrust);

        public double GreatestGimbal(int phase) =>
            Math.Min(model.Vehicle.MaxGimbal, Description.OrInfinity(model.Phase[phase].MaxGimbal)) * (1 - model.Margins.Gimbal);

        public Vec GreatestTorque() => (Vec)model.Vehicle.MaxTorque * (1 - model.Margins.Torque);

        public Vec InertiaAt(double mass) => (Vec)model.Vehicle.InertiaPerMass * mass + model.Vehicle.Inertia;

        /// <summary>A rate at which the body can be turned by about a radian and stopped again, rad/s.</summary>
        public double TurnRate(int phase, double mass)
        {
            Vec inertia = model.InertiaAt(mass), torque = model.GreatestTorque();
            double thrust = (model.LeastThrust(phase) + model.GreatestThrust(phase)) / 2;
            double moment = thrust * model.Vehicle.ThrustArm * model.GreatestGimbal(phase) + Math.Min(torque.Y, torque.Z);
            double rate = Math.Sqrt(moment / Math.Max(inertia.Y, inertia.Z)) * 0.5;
            return Math.Min(rate, RateShare * Description.OrInfinity(model.Phase[phase].MaxBodyRate));
        }
    }
}
