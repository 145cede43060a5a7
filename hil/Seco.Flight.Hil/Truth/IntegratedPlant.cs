namespace Seco.Flight.Hil;

/// <summary>A plant whose equations of motion are the harness's own, flown by RK4 until its altitude is the ground's.</summary>
internal abstract class IntegratedPlant(double[] state, double ground, double massGaugeError, Dice? noise)
    : Plant(state, massGaugeError, noise)
{
    private const double LongestStep = 0.005;

    public override void AdvanceTo(double time)
    {
        while (!IsDown && time - Time > 1e-12)
        {
            double step = (time - Time) / Math.Ceiling(((time - Time) / LongestStep) - 1e-9);
            double[] next = RungeKutta(step);
            if (next[Altitude] <= ground)
            {
                step *= (State[Altitude] - ground) / (State[Altitude] - next[Altitude]);
                next = RungeKutta(step);
                IsDown = true;
            }

            (State, Time) = (next, Time + step);
        }
    }

    protected abstract double[] Rates(double[] x);

    private double[] RungeKutta(double step)
    {
        double[] first = Rates(State);
        double[] second = Rates(Along(State, first, step / 2));
        double[] third = Rates(Along(State, second, step / 2));
        double[] fourth = Rates(Along(State, third, step));
        return Along(Along(Along(Along(State, first, step / 6), second, step / 3), third, step / 3), fourth, step / 6);
    }

    private static double[] Along(double[] start, double[] rates, double duration)
    {
        double[] end = new double[start.Length];
        for (int index = 0; index < end.Length; index++)
        {
            end[index] = start[index] + (rates[index] * duration);
        }

        return end;
    }
}
