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
        var guess = new Guess(ref transcription, attempt);
        guess.DrawLine();
        TModel.ImproveGuess(model, guess);
        foreach (int j in new Bits(Placement.GivenIn(problem, path)))
        {
            path[0][j] = start.Variables[j];
        }
    }

    /// <summary>
    /// Has the model guess a landing at a point short of the target. It is asked for one from a start that lies as much nearer, which
    /// is then carried back.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="start">Where the solve starts.</param>
    /// <param name="landing">The point, as states.</param>
    /// <param name="further">The distance by which the point is first moved toward the target.</param>
    /// <param name="transcription">Receives the reference.</param>
    public static void DrawShort<TModel>(
        in TModel model, in Start start, ReadOnlySpan<double> landing, double further, ref Transcription transcription)
        where TModel : unmanaged, IModel<TModel>
    {
        ref Description problem = ref transcription.Problem;
        int target = problem.FindTarget(out ulong drifting);
        double squares = 0;
        foreach (int j in new Bits(drifting))
        {
            double distance = problem.Constraints[target].Set.ValueOf(j) - landing[j];
            squares += distance * distance;
        }

        Start nearer = start;
        double share = squares > further * further ? 1 - further / Math.Sqrt(squares) : 0;
        foreach (int j in new Bits(drifting))
        {
            nearer.Variables[j] += share * (problem.Constraints[target].Set.ValueOf(j) - landing[j]);
        }

        Draw(model, nearer, 0, ref transcription);
        Concessions.CarryBack(ref transcription, start, drifting);
    }

    /// <summary>
    /// Flies the guessed controls, and shortens the guess to the time at which they first reach the target's height. If they never do,
    /// the vehicle is far too high for its phases' durations, and the guess stays as it was.
    /// </summary>
    public static void DrawFall<TModel>(in TModel model, in Start start, ref Transcription transcription, ref Trajectory scratch)
        where TModel : unmanaged, IModel<TModel>
    {
        const int Steps = 3;
        ref Trajectory path = ref transcription.Path;
        Draw(model, start, 0, ref transcription);
        scratch.CopyFrom(path);
        var guess = new Guess(ref transcription, attempt: 0);
        int target = transcription.Problem.FindTarget(out ulong drifting);
        double share = 1, time = 0;
        for (int k = 0; k < path.Intervals && target >= 0 && share == 1; time += path.Length(k++))
        {
            ref readonly Set end = ref transcription.Problem.Constraints[target].Set;
            guess.Fly(model, k, Steps);
            foreach (int j in new Bits(end.MemberMask(0) & ~drifting))
            {
                double crossing = (end.ValueOf(j) - path[k][j]) / (path[k + 1][j] - path[k][j]);
                share = crossing is > 0 and <= 1 ? (time + crossing * path.Length(k)) / path.Duration : share;
            }
        }

        path.CopyFrom(scratch);
        for (int k = 0; k < path.Intervals && share < 1; k++)
        {
            path.Dilations[path.Phases[k]] *= k == path.PhaseStart(path.Phases[k]) ? share : 1;
            guess.Fly(model, k, Steps);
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
