using static Seco.Tracking.Numbers;

namespace Seco.Tracking;

/// <summary>The engines that are lit, and those that are still starting or dying away. Thrusts are one engine's.</summary>
internal struct Spool
{
    /// <summary>A gap in thrust below this share of the greatest has closed.</summary>
    private const double Settled = 0.005;

    public int Engines;

    /// <summary>How many of them are starting or, if negative, how many others are dying away; and the thrust of those.</summary>
    private int _changing;
    private double _thrust;

    public readonly bool IsChanging => _changing != 0;

    public void Switch(int engines, double thrust)
    {
        if (engines != Engines)
        {
            (_changing, _thrust) = (engines - Engines, engines > Engines ? 0 : thrust);
            Engines = engines;
        }
    }

    /// <summary>Forgets engines that have failed.</summary>
    public void Lose(int engines)
    {
        _changing = _changing > 0 ? Math.Max(_changing - (Engines - engines), 0) : _changing;
        Engines = engines;
    }

    /// <summary>The total thrust over a steady engine's.</summary>
    public readonly double Lit(in Hardware hardware, double thrust) => _changing == 0
        ? Engines
        : Math.Min(Engines, Engines - _changing) + Math.Abs(_changing) * _thrust / Math.Max(
        thrust, Settled * hardware.Airframe.Engine.Greatest);

    /// <summary>Moves on under a standing demand, which has brought a steady engine to <paramref name="thrust"/>.</summary>
    public void Follow(in Hardware hardware, double demand, double thrust, double time)
    {
        if (_changing != 0)
        {
            double goal = _changing > 0 ? demand : 0;
            _thrust = goal + Chase(_thrust - goal, hardware.Settings.EngineLag, hardware.SpoolRate, time);
            bool hasSettled = (_changing > 0 ? thrust - _thrust : _thrust) < Settled * hardware.Airframe.Engine.Greatest;
            _changing = hasSettled ? 0 : _changing;
        }
    }
}
