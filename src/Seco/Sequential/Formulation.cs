using Seco.Discretization;
using Seco.Modeling;

namespace Seco.Sequential;

/// <summary>A profile as a value: which sets, weights and stopping test a solve uses.</summary>
/// <param name="Coverage">Where limits hold.</param>
/// <param name="Projects">Whether sets are kept by projection and on virtual states, and not by rows.</param>
/// <param name="Adapts">
/// Whether the policy adapts the subproblems and seeks an optimum. If not, all are like the first, and the first plan that flies ends
/// the solve.
/// </param>
/// <param name="IterationsPerNode">The budget of inner iterations, unless the settings give one.</param>
internal readonly record struct Formulation(Coverage Coverage, bool Projects, bool Adapts, int IterationsPerNode)
{
    public static Formulation Of(Profile profile) => profile == Profile.Paper
        ? new(Coverage.Nodes, Projects: true, Adapts: false, IterationsPerNode: 12_500)
        : new(Coverage.Flight, Projects: false, Adapts: true, IterationsPerNode: 1250);

    public int InnerBudget(int nodes) => IterationsPerNode * Math.Max(nodes, Tuning.UsualNodes);

    /// <summary>The terms of the first subproblem from a guess.</summary>
    public Terms Opening(int nodes)
    {
        double size = Math.Max(nodes, 12.0) / Tuning.UsualNodes;
        return Adapts
            ? new()
            {
                Request = new((int)Tuning.OpeningIterations, Accuracy: 0, ExpectedStep: 0, Tuning.OpeningStepRatio),
                Trust = Tuning.FirstTrust,
                StateTrust = Tuning.FirstTrust,
                Compliance = Tuning.FirstCompliance,
                IntegrationSteps = 1,
            }
            : new()
            {
                Request = new(InnerBudget(nodes) / 20, Tuning.PaperResidual, ExpectedStep: 0, Tuning.PaperStepRatio * size * size),
                Trust = Tuning.PaperTrust,
                StateTrust = Tuning.PaperTrust,
                Compliance = Tuning.PaperCompliance,
                Horizon = Tuning.LongestStep,
                IntegrationSteps = Discretizer.UsualSteps,
            };
    }
}
