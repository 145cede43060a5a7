using Seco.Discretization;
using Seco.Modeling;

namespace Seco.Assembly;

/// <summary>What a subproblem is assembled from: the problem, the reference, and the profile's way of imposing constraints.</summary>
internal struct Formulation
{
    public Description Problem;

    /// <summary>The reference: the latest iterate.</summary>
    public Trajectory Path;
    public Placement Placement;
    public bool IsPaper;

    /// <summary>Whether subproblems are solved with their states eliminated, instead of stage by stage.</summary>
    public bool IsCondensed;

    /// <summary>
    /// In the paper profile, w_vse. In the default profile each virtual state has its own weight, such that an excess of
    /// one tolerance costs half of this many typical costs.
    /// </summary>
    public double Stiffness;
    public int LaneCount;

    public readonly bool Imposes(in Constraint constraint) => IsPaper || !constraint.IsOnlyChecked;

    /// <summary>The excess over what the solver aims at that still passes, with a floor that single precision can resolve.</summary>
    public readonly double Slack(in Constraint constraint) =>
        Math.Max(constraint.Tolerance + Clearance(constraint.Set), 1e-5 * Problem.Scales[constraint.Set.Members[0]]);

    public static double Clearance(in Set set) => set.Kind == SetKind.Path ? set.Upper : 0;

    /// <summary>The inverse weight of the penalty on a constraint's excess, in its own unit squared.</summary>
    public readonly double Compliance(in Constraint constraint)
    {
        double unit = IsPaper ? Problem.Scales[constraint.Set.Members[0]] : Slack(constraint);
        return unit * unit / Stiffness;
    }
}
