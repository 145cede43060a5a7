using Seco.Conic;
using Seco.Modeling;
using Seco.Simd;

namespace Seco.Sequential;

/// <summary>Adapts a gait's trust weight to how the solve is going. The paper profile's stays fixed.</summary>
internal unsafe struct TrustRegion
{
    /// <summary>
    /// Duals larger than this raise the weight in proportion, because the curvature that it stands in for grows with them.
    /// </summary>
    private const double UsualDualSize = 2.7;

    /// <summary>Successive steps whose cosine is below this are oscillating.</summary>
    private const double Oscillating = -0.55;

    /// <summary>How much of the last step, times its alignment with the one before, the search leans ahead.</summary>
    private const double Momentum = 0.75;

    /// <summary>A factor on the weight that fades as the first guess is left behind.</summary>
    private double _wariness;

    /// <summary>A factor on the weight that grows while the iterates oscillate.</summary>
    private double _caution;
    private int _subproblems;

    public static TrustRegion Begin(in Schedule schedule) => new() { _wariness = schedule.Wariness, _caution = 1 };

    public void Calm() => _caution = 1;

    /// <summary>Sets the next subproblem's weights, cost and step ratio.</summary>
    public void Apply<T>(Workspace* workspace, Mode mode, in Gait gait)
        where T : unmanaged, ILane<T>
    {
        ref Progress progress = ref workspace->Progress;
        bool adapts = !workspace->Form.IsPaper;
        if (adapts && _subproblems > 3)
        {
            _caution = progress.Step.Alignment < Oscillating ? Math.Min(_caution * 1.13, 100) : Math.Max(_caution / 1.03, 1);
        }

        double pressure = adapts && mode != Mode.Correct ? Math.Max(progress.Step.DualSize / UsualDualSize, 1) : 1;
        double wariness = mode == Mode.Search ? _wariness : 1;
        workspace->Subproblem.Trust = (float)(gait.Trust * wariness * _caution * pressure);
        progress.StepRatio = gait.StepRatio / (wariness * Math.Sqrt(_caution));
        workspace->Curvature.Weigh<T>(&workspace->Subproblem);
        Lean<T>(workspace, mode == Mode.Search && _subproblems >= 2 ? Momentum * Math.Max(progress.Step.Alignment, 0) : 0);
        _wariness = Math.Max(wariness * workspace->Schedule.WarinessDecay, mode == Mode.Search ? 1 : _wariness);
        _subproblems++;
    }

    /// <summary>
    /// Centres the trust region a share of the last step ahead of the reference, which speeds the way along a valley.
    /// </summary>
    private static void Lean<T>(Workspace* workspace, double share)
        where T : unmanaged, ILane<T>
    {
        Subproblem* subproblem = &workspace->Subproblem;
        ref Description problem = ref workspace->Form.Problem;
        double pull = -share * subproblem->Trust;
        for (int i = 0; i < subproblem->Shape.Variables * subproblem->Shape.Stride; i += T.Count)
        {
            T.Store(subproblem->Cost + i, T.Load(subproblem->Weights + i) * T.Load(workspace->PreviousStep + i) * pull);
        }

        for (int p = subproblem->Dilations.FirstPhase; p < subproblem->Dilations.EndPhase; p++)
        {
            subproblem->Dilations.Phases[p].Cost = pull * workspace->Progress.PreviousDilationSteps[p];
        }

        subproblem->Cost[problem.CostState * subproblem->Shape.Stride + subproblem->Shape.Nodes - 1] += (float)problem.CostSlope;
    }
}
