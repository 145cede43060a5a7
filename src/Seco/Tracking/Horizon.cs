using Seco.Memory;
using static Seco.Tracking.Numbers;

namespace Seco.Tracking;

/// <summary>From one point of the horizon to the next.</summary>
internal struct Stage
{
    /// <summary>At its start, on the plan's clock.</summary>
    public double Time;
    public int Phase;
    public Spool Spool;
    public int Penalties;
}

/// <summary>
/// The rest of the flight as a linear-quadratic problem about the predicted path. A stage's terms are the states, the actuators'
/// positions, a constant 1, and the inputs: the actuators' rates and the delay, by which share real time outruns the plan's clock.
/// The constant carries the defects and the gradients, so that a cost is one symmetric matrix.
/// </summary>
internal unsafe struct Horizon
{
    public const int MostPoints = 72;

    public int States;
    public int Controls;

    /// <summary>Points in use. The last has no inputs.</summary>
    public int Count;
    public Stage* Stages;

    /// <summary>Room for two square matrices of the terms.</summary>
    public double* Scratch;
    private double* _rows;
    private Penalty* _penalties;

    /// <summary>The places of the constant, of the first rate and of the delay.</summary>
    public readonly int One => States + Controls;

    public readonly int Rates => One + 1;

    public readonly int Delay => Rates + Controls;

    public readonly int Terms => Delay + 1;

    public readonly int Width => Padded(Terms);

    /// <summary>Two for each control, with three more for a thrust vector, the coupled constraints and the delay's.</summary>
    private readonly int MostPenalties => 2 * Controls + 2 + Hardware.MostCoupled;

    private readonly int RowsPerStage => 6 + One + Controls + 1;

    public void Carve(ref Carver memory, int states, int controls)
    {
        (States, Controls) = (states, controls);
        Stages = memory.Take<Stage>(MostPoints);
        Scratch = memory.Take<double>(2 * Terms * Width);
        _rows = memory.Take<double>(MostPoints * RowsPerStage * Width);
        _penalties = memory.Take<Penalty>(MostPoints * MostPenalties);
    }

    /// <summary>The terms on the course.</summary>
    public readonly double* Reference(int k) => _rows + k * RowsPerStage * Width;

    /// <summary>The terms on the predicted path, at which the dynamics are linearized.</summary>
    public readonly double* Predicted(int k) => Reference(k) + Width;

    /// <summary>The best change to those that has been found, and one being tried. Their constant is 1.</summary>
    public readonly double* Step(int k) => Reference(k) + 2 * Width;

    public readonly double* Trial(int k) => Reference(k) + 3 * Width;

    /// <summary>The cost of each term's squared distance from the course.</summary>
    public readonly double* Weights(int k) => Reference(k) + 4 * Width;

    /// <summary>The reference as the plan has it, before its free states were matched to the prediction's.</summary>
    public readonly double* Planned(int k) => Reference(k) + 5 * Width;

    /// <summary>A row for each state and position: its change at the next point, from the changes of this stage's terms.</summary>
    public readonly double* Effects(int k) => Reference(k) + 6 * Width;

    /// <summary>A row for each input: its best change, from the changes of the terms before it.</summary>
    public readonly double* Laws(int k) => Effects(k) + One * Width;

    public readonly Penalty* Penalties(int k) => _penalties + k * MostPenalties;

    public readonly void Add(int k, in Penalty penalty) => Penalties(k)[Stages[k].Penalties++] = penalty;

    public readonly void Clear(int k) => Buffers.Clear(Reference(k), RowsPerStage * Width);

    /// <summary>The stage that covers a time.</summary>
    public readonly int StageAt(double time)
    {
        int k = 0;
        while (k + 2 < Count && Stages[k + 1].Time <= time)
        {
            k++;
        }

        return k;
    }

    /// <summary>Completes changes of the states and positions with those of the inputs.</summary>
    public readonly void ApplyLaws(int k, double* terms)
    {
        for (int j = Rates; j < Terms; j++)
        {
            terms[j] = Dot(Laws(k) + (j - Rates) * Width, terms, j);
        }
    }
}
