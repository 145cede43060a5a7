using Seco.Assembly;
using Seco.Conic;
using Seco.Discretization;
using Seco.Memory;

namespace Seco.Sequential;

/// <summary>Moves the reference to the subproblem's solution.</summary>
internal static unsafe class Update
{
    /// <summary>Adds a share of the mean iterate, and of the dilation factors' values, to the reference.</summary>
    public static void Reference(Workspace* workspace, double share)
    {
        ref Formulation form = ref workspace->Form;
        ref Trajectory path = ref form.Path;
        (int stride, int variables, int nodes) = (workspace->Subproblem.Shape.Stride, path.Variables, path.Nodes);
        for (int j = 0; j < variables; j++)
        {
            double scale = share * form.Problem.Scales[j];
            double* value = path[0] + j;
            float* step = workspace->Average.Variables + j * stride;
            for (int k = 0; k < nodes; k++, value += variables)
            {
                *value += scale * step[k];
            }
        }

        // Single precision may have left a control, or in the default profile the start, a rounding error outside its box.
        workspace->Boxes.ClampControls(path, form.Problem.States);
        if (!form.IsPaper)
        {
            workspace->Boxes.ClampStart(path);
        }

        Dilations(ref form, workspace->Subproblem.Dilations, share);
    }

    public static void Dilations(ref Formulation form, in Dilations dilations, double share)
    {
        for (int p = dilations.FirstPhase; p < dilations.EndPhase; p++)
        {
            double dilation = form.Path.Dilations[p] + share * dilations.Phases[p].Scale * dilations.Phases[p].Value;
            double shortest = Placement.MinDilation(form.Problem, form.Path, p);
            form.Path.Dilations[p] = Math.Min(Math.Max(dilation, shortest), Placement.MaxDilation(form.Problem, form.Path, p));
        }
    }

    /// <summary>
    /// Makes the reference the trial plan, from the true start. A held last interval's control stands at the last node too.
    /// </summary>
    public static void Propose(Workspace* workspace)
    {
        ref Trajectory trial = ref workspace->Plans.Trial.Path;
        int states = workspace->Form.Problem.States;
        trial.CopyFrom(workspace->Form.Path);
        workspace->Boxes.ClampStart(trial);
        if (trial.IsHeld[trial.Intervals - 1])
        {
            Buffers.Copy(trial[trial.Intervals] + states, trial[trial.Intervals - 1] + states, trial.Variables - states);
        }
    }

    /// <summary>
    /// Moves the trial's states by the drift that the linearized dynamics predict from the defects: a cheap rehearsal of its
    /// flight.
    /// </summary>
    public static void AddDrift(Workspace* workspace)
    {
        ref Subproblem subproblem = ref workspace->Subproblem;
        ref Trajectory trial = ref workspace->Plans.Trial.Path;
        (Shape shape, int lanes) = (subproblem.Shape, workspace->Form.LaneCount);
        float* drift = stackalloc float[2 * Capacity.States];
        float* next = drift + Capacity.States;
        for (int i = 0; i < shape.States; i++)
        {
            drift[i] = (float)((trial[0][i] - workspace->Form.Path[0][i]) / workspace->Form.Problem.Scales[i]);
        }

        for (int k = 0; k < trial.Intervals; k++)
        {
            float* block = shape.Block<float>(subproblem.Matrix, k & -lanes) + (k & (lanes - 1));
            for (int i = 0; i < shape.States; i++)
            {
                float* row = block + shape.Entry(i, 0) * lanes;
                float sum = drift[i] + subproblem.Defects[i * shape.Stride + k];
                for (int j = 0; j < shape.States; j++)
                {
                    sum += row[j * Shape.Tile * lanes] * drift[j];
                }

                next[i] = sum;
            }

            for (int i = 0; i < shape.States; i++)
            {
                trial[k + 1][i] += (drift[i] = next[i]) * workspace->Form.Problem.Scales[i];
            }
        }
    }
}
