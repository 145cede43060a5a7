using System.Runtime.CompilerServices;
using Seco.Memory;
using Seco.Modeling;

namespace Seco.Sequential;

/// <summary>Lays out the declared grid, and has the model guess a trajectory on it.</summary>
internal static unsafe class ColdStart
{
    /// <param name="model">The model.</param>
    /// <param name="start">Where the solve starts.</param>
    /// <param name="attempt">Which of the model's guesses to ask for.</param>
    /// <param name="transcription">Receives the reference.</param>
    public static void Draw<TModel>(in TModel model, in Start start, int attempt, ref Transcription transcription)
        where TModel : unmanaged, IModel<TModel>
    {
        ref Description problem = ref transcription.Problem;
        ref Trajectory path = ref transcription.Path;
        path.Begin(start.Phase, start.Time, start.IsInFlight);
        for (int p = start.Phase; p < problem.PhaseCount; p++)
        {
            path.AppendPhase(p, problem.Phases[p]);
        }

        start.Variables[..problem.Variables].CopyTo(new Span<double>(path[0], problem.Variables));
        var guess = new Guess((Description*)Unsafe.AsPointer(ref problem), (Trajectory*)Unsafe.AsPointer(ref path), attempt);
        guess.DrawLine();
        TModel.ImproveGuess(model, guess);
        foreach (int j in new Bits(Placement.GivenIn(problem, path)))
        {
            path[0][j] = start.Variables[j];
        }
    }
}

/// <summary>Where a solve starts: as the model declares, or at a given moment of the flight.</summary>
internal struct Start
{
    public bool IsInFlight;
    public int Phase;
    public double Time;

    /// <summary>Seconds of that phase that are already flown.</summary>
    public double Elapsed;
    public PerVariable<double> Variables;
}
