using Seco.Memory;
using Seco.Modeling;
using Seco.Simd;
using Seco.Subproblems;

namespace Seco.Sequential;

/// <summary>Changes the reference trajectory, and makes plans of it.</summary>
internal static unsafe class Reference
{
    /// <summary>Adds a share of a solution to the reference.</summary>
    public static void Move(
        ref Transcription transcription, in Boxes boxes, in Subproblem subproblem, in Solution solution, double share)
    {
        ref Trajectory path = ref transcription.Path;
        (nint stride, nint variables, nint nodes) = (subproblem.Dynamics.Shape.Stride, path.Variables, path.Nodes);
        for (int j = 0; j < variables; j++)
        {
            double scale = share * transcription.Problem.Scales[j];
            double* value = path[0] + j;
            float* step = solution.Steps + j * stride;
            for (nint k = 0; k < nodes; k++, value += variables)
            {
                *value += scale * Lanes.Widen(step[k]);
            }
        }

        boxes.ClampControls(path, transcription.Problem.States);
        for (int p = path.FirstPhase; p < transcription.Problem.PhaseCount; p++)
        {
            path.Dilations[p] += share * transcription.Placement.Dilations[p].Scale * solution.Dilations[p];
        }

        FitDilations(ref transcription);
    }

    /// <summary>Makes the least change that puts the dilation factors exactly within their bounds and at any fixed total.</summary>
    public static void FitDilations(ref Transcription transcription)
    {
        ref Trajectory path = ref transcription.Path;
        PerPhase<double> steps = default;
        if (transcription.Problem.EndTime > 0)
        {
            var dilations = default(Dilations);
            dilations.Centre(transcription);
            for (int p = dilations.FirstPhase; p < dilations.EndPhase; p++)
            {
                dilations.Phases[p].Weight = 1;
            }

            dilations.Project(ref steps);
        }

        for (int p = path.FirstPhase; p < transcription.Problem.PhaseCount; p++)
        {
            ref readonly DilationRange range = ref transcription.Placement.Dilations[p];
            path.Dilations[p] = Math.Min(Math.Max(path.Dilations[p] + range.Scale * steps[p], range.Least), range.Greatest);
        }

        transcription.Placement.Follow(transcription.Problem, path);
    }

    /// <summary>
    /// Copies the reference to be flown, from the true start. A held last interval's control stands at the last node too.
    /// </summary>
    public static void Propose(in Transcription transcription, in Boxes boxes, ref Trajectory trial)
    {
        int states = transcription.Problem.States;
        trial.CopyFrom(transcription.Path);
        boxes.ClampStart(trial);
        if (trial.IsHeld[trial.Intervals - 1])
        {
            Buffers.Copy(trial[trial.Intervals] + states, trial[trial.Intervals - 1] + states, trial.Variables - states);
        }
    }

    /// <summary>The largest scaled distance between the reference's states and those of its flight. NaN counts as infinite.</summary>
    public static double Drift(in Transcription transcription, in Trajectory flown)
    {
        double largest = 0;
        for (int i = 0; i < transcription.Problem.States; i++)
        {
            double inverse = 1 / transcription.Problem.Scales[i];
            for (int k = 1; k < flown.Nodes; k++)
            {
                largest = Math.Max(largest, Math.Abs(flown[k][i] - transcription.Path[k][i]) * inverse);
            }
        }

        return double.IsNaN(largest) ? double.PositiveInfinity : largest;
    }

    /// <summary>Replaces the reference's states by those of its flight, which leaves it no defects.</summary>
    public static void Follow(ref Transcription transcription, in Trajectory flown)
    {
        for (int k = 0; k < flown.Nodes; k++)
        {
            Buffers.Copy(transcription.Path[k], flown[k], transcription.Problem.States);
        }
    }
}
