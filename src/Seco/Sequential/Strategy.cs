using System.Diagnostics;
using Seco.Conic;
using Seco.Memory;
using Seco.Simd;

namespace Seco.Sequential;

internal static class Knob
{
#pragma warning disable
    public static double[] K = new double[200];
    public static Action<string>? Log;
    public static double Shape(int j, int phase) => K[100 + j * 4 + phase];
    static Knob()
    {
        K[0] = 20; K[1] = 2; K[2] = 1.1; K[3] = 5; K[4] = 1.7; K[5] = 1; K[6] = 0.1; K[7] = 0.6; K[8] = 1000; K[9] = 100; K[10] = 0; K[11] = 0.3; K[12]=1000;K[13]=0.3;K[14]=1;K[15]=100; K[16]=0;
        K[40] = 0.05;
        for (int i = 50; i < 200; i++) K[i] = 1;
    }
}

internal enum Stage { Linearize, Verify, Precondition, Solve, Update, End }

internal struct Schedule
{
    public double Stiffness, Relaxation, Residual;
    public int Budget;
    public static Schedule For(in Settings settings, int nodes, bool isWarm) => settings.Profile == Profile.Paper
        ? new() { Stiffness = 1e4, Relaxation = 1.7, Residual = 1e-4, Budget = settings.MaxInnerIterations > 0 ? settings.MaxInnerIterations : 200000 }
        : new() { Stiffness = Knob.K[3] / 100, Relaxation = Knob.K[4], Budget = settings.MaxInnerIterations > 0 ? settings.MaxInnerIterations : 20000 };
}

internal struct Progress
{
    public Stage Stage;
    public Status Outcome;
    public long Started;
    public int Outer, Inner, InSubproblem, SubproblemLimit;
    public double StepRatio, Flown, Sigma, Gap, Move, DualSize, Trust;
    public bool IsPolishing;
    public void End(Status outcome) => (Stage, Outcome) = (Stage.End, outcome);
}

internal static unsafe class Strategy
{
    public static double ClockShare(Workspace* workspace) => workspace->Settings.Deadline > 0
        ? (Stopwatch.GetTimestamp() - workspace->Progress.Started) / (Stopwatch.Frequency * workspace->Settings.Deadline) : 0;

    public static void Assess<TModel, T>(Header<TModel>* header)
        where TModel : unmanaged, IModel<TModel>
        where T : unmanaged, ILane<T>
    {
        Workspace* w = &header->Workspace;
        ref Progress p = ref w->Progress;
        Subproblem* s = &w->Subproblem;
        double defect = 0, lag = 0, dual = 0;
        for (int i = 0; i < s->Shape.States * s->Shape.Stride; i++) { defect = Math.Max(defect, Math.Abs(s->Defects[i])); lag += s->Defects[i] * s->Duals[i]; dual += s->Duals[i] * s->Duals[i]; }
        p.DualSize = Math.Sqrt(dual / (s->Shape.Nodes - 1));
        double cost = w->Form.Problem.CostOf(w->Form.Path[0], w->Form.Path[w->Form.Path.Intervals]);
        if (p.Outer > 0 && p.Outer <= Capacity.History) w->History[p.Outer - 1] = new Iteration { Cost = cost, Defect = defect, Gap = p.Gap, InnerIterations = p.InSubproblem };
        w->Report = w->Report with { OuterIterations = p.Outer };
        Update.Propose(w);
        Update.AddDrift(w);
        w->Verifier.ScoreNodes(header->Model, w->Form, ref w->Plans.Trial);
        var worst = w->Plans.Trial.Scorecard.Worst;
        Knob.Log?.Invoke($"{p.Outer,3} {p.Inner,6} cost {cost,9:F2} L {cost + lag * w->Form.Problem.CostScale,9:F2} def {defect:E1} gap {p.Gap:E1} move {p.Move:E1} dual {p.DualSize:F2} sig {p.Sigma:F2} w {s->Trust:F3} rows {s->Rows.Count} {w->Rows.WorstExcess:F2} pred {worst.Severity:F2}({worst.Label}) s {w->Form.Path.Dilations[0]:F3} {w->Form.Path.Dilations[1]:F3} {w->Form.Path.Dilations[2]:F3} {w->Form.Path.Dilations[3]:F3}");
        if (!double.IsFinite(defect + cost)) { p.End(Status.NumericalError); return; }
        if (!w->Form.IsPaper && p.Outer > 3 && p.Move < Knob.K[14] * 1e-4) p.IsPolishing = true;
        bool ready = worst.Severity < 0.9 && w->Rows.WorstExcess < 0.9;
        p.Stage = (p.IsPolishing || w->Form.IsPaper) && ready ? Stage.Verify : Stage.Precondition;
    }

    public static void Judge(Workspace* w, bool passed)
    {
        if (passed) w->Progress.End(Status.Converged); else w->Progress.Stage = Stage.Precondition;
    }

    public static void Plan<T>(Workspace* w)
        where T : unmanaged, ILane<T>
    {
        ref Progress p = ref w->Progress;
        if (p.Inner >= w->Schedule.Budget) { p.End(Status.IterationLimit); return; }
        var K = Knob.K;
        p.Trust = p.Outer == 0 ? K[5] : Math.Max(K[6], p.Trust * K[7]);
        w->Subproblem.Trust = (float)(w->Form.IsPaper ? 1 : p.IsPolishing ? K[11] : p.Trust);
        p.StepRatio = w->Form.IsPaper ? 300 : p.IsPolishing ? K[12] : K[8];
        p.SubproblemLimit = Math.Min(w->Form.IsPaper ? 2000 : (int)(p.IsPolishing ? K[15] : K[9]), w->Schedule.Budget - p.Inner);
    }

    public static void Observe<T>(Workspace* w)
        where T : unmanaged, ILane<T>
    {
        ref Progress p = ref w->Progress;
        Subproblem* s = &w->Subproblem;
        double gap = 0, move = 0;
        for (int i = 0; i < s->Shape.Variables * s->Shape.Stride; i++)
        {
            move += s->Weights[i] * w->Scratch[i] * w->Scratch[i];
            if (i < s->Shape.States * s->Shape.Stride && s->Weights[i] > 0 && !w->Form.IsPaper)
            {
                float e = w->Scratch[i] + s->Offsets[i] - s->Virtual[i];
                gap = Math.Max(gap, Math.Abs(w->Scratch[i] - s->Virtual[i]));
                s->Offsets[i] = (float)Knob.K[10] * e;
            }
        }
        for (int q = s->Dilations.FirstPhase; q < s->Dilations.EndPhase; q++) move += s->Dilations.Phases[q].Weight * Math.Pow(s->Dilations.Phases[q].Value, 2);
        (p.Gap, p.Move) = (gap, move * s->Trust);
    }
}
