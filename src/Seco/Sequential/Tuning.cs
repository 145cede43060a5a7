namespace Seco.Sequential;

/// <summary>
/// The method's constants. They act on scaled variables and on a cost of about 1, so they are the same for every model. A trust level
/// is the weight of a control at one node of a grid of <see cref="UsualNodes"/>.
/// </summary>
internal static class Tuning
{
    /// <summary>The paper's grid.</summary>
    public const int UsualNodes = 16;

    // The paper profile. The paper prints no weights; with these its subproblems converge in a few hundred iterations.
    public const double PaperTrust = 1.6;
    public const double PaperCompliance = 1e-6;
    public const double PaperResidual = 1e-5;

    /// <summary>
    /// PIPG's ω on the usual grid. The slowest mode of a chain needs damping in inverse proportion to its length squared.
    /// </summary>
    public const double PaperStepRatio = 1000;

    // The opening: a step from the guess that changes most of the active limits, and so is not worth solving exactly.
    public const double OpeningIterations = 24;
    public const double OpeningStepRatio = 200;
    public const int MostOpenings = 6;

    /// <summary>The trust level at the guess. A second guess gets <see cref="TrustGrowth"/> times as much.</summary>
    public const double FirstTrust = 0.25;

    /// <summary>The least trust level without the Hessian, which it then stands in for, and with it.</summary>
    public const double LeastTrust = 0.07;
    public const double LeastNewtonTrust = 0.003;

    /// <summary>The most by which a trust level rises, or falls, from one subproblem to the next.</summary>
    public const double TrustGrowth = 3;
    public const double TrustDecay = 0.3;

    /// <summary>The trust level at which the cost no longer matters, so that a subproblem seeks the least change that flies.</summary>
    public const double CorrectionTrust = 4;
    public const double GreatestTrust = 1000;

    /// <summary>A dilation factor's weight, and with the Hessian a state's, beside a control's.</summary>
    public const double DilationWeight = 0.4;
    public const double StateWeight = 0.3;

    /// <summary>
    /// How much one variable's weight grows when its step reverses and shrinks when it repeats, and its least share.
    /// </summary>
    public const double FactorGrowth = 0.75;
    public const double FactorDecay = 0.24;
    public const double LeastFactor = 0.05;

    /// <summary>The share of a step that the next one starts with, if it kept the direction of the one before.</summary>
    public const double Momentum = 0.7;

    /// <summary>A step this short has no direction.</summary>
    public const double Stillness = 4e-4;

    /// <summary>
    /// Beyond this step the linearization says nothing, so longer ones are cut to it. The trust level aims at half of it.
    /// </summary>
    public const double LongestStep = 0.6;

    /// <summary>A step this long that strains no limit shows unstable dynamics.</summary>
    public const double WildStep = 20;

    /// <summary>Beyond this defect the same holds of an interval's dynamics. A step that leaves a sixth of it was too long.</summary>
    public const double LargestDefect = 3;

    /// <summary>Limits within this share of the last step are listed, and always those within the least horizon.</summary>
    public const double HorizonShare = 0.1;
    public const double LeastHorizon = 0.005;

    /// <summary>
    /// The virtual states' compliance in squared tolerances. It falls, as far as the least, until no gap is wider than this share of
    /// its tolerance: the tolerances are for errors, and are not to be spent on the cost.
    /// </summary>
    public const double FirstCompliance = 50;
    public const double LeastCompliance = 0.05;
    public const double WidestGap = 0.03;

    /// <summary>The share that a replan may give to the error of its start, and how much such an error grows along a flight.</summary>
    public const double WidestNoisyGap = 0.9;
    public const double ErrorGrowth = 3;

    /// <summary>
    /// A replan within so many seconds of the last expects another, and backs off from its limits. It does so at this level if its
    /// start is this far off the last plan or further.
    /// </summary>
    public const double RoutinePeriod = 2;
    public const double Backoff = 0.15;
    public const double NoisyStart = 0.002;

    /// <summary>The rows' softness for a defect or a gap of 1. It falls as the square of that.</summary>
    public const double Softness = 0.01;

    /// <summary>The gain that is left is estimated as if the cost curved at most this much, in trust levels.</summary>
    public const double LeastCurvature = 0.02;

    /// <summary>
    /// A variable whose weight has grown by more than this keeps reversing at a kink, where no force vanishes. Its curvature is taken
    /// to grow with the rest.
    /// </summary>
    public const double KinkFactor = 20;

    /// <summary>At most so many more steps like the last are taken to follow.</summary>
    public const double MostStepsAhead = 10;

    /// <summary>The error that the interior-point method may leave, as a share of the tolerance and of its own step.</summary>
    public const double Inexactness = 0.03;

    /// <summary>An iterate is flown once a step moves it less than this, and follows its flight if that stays as near.</summary>
    public const double NearFlight = 0.02;

    /// <summary>
    /// A subproblem with the Hessian takes the time of several others, and of dozens by the active-set method. So it is measured only
    /// in a search that has taken this many, where so many of the active-set method's count as one.
    /// </summary>
    public const int SubproblemsWithoutHessian = 10;
    public const double CheapSubproblems = 4;

    /// <summary>So many subproblems in a row with a gap that does not shrink show that a limit cannot be met.</summary>
    public const int Patience = 14;

    /// <summary>
    /// A gap of so many tolerances is past closing by stiffer rows, and in a hasty attempt a subproblem with one counts for so many.
    /// </summary>
    public const double HopelessGap = 100;
    public const int Haste = 5;

    /// <summary>
    /// Few solves that find a plan spend so many ordinary solves' work on strained iterates. Past that, an attempt goes on only while
    /// its gap halves.
    /// </summary>
    public const int MostStrainedSolves = 6;

    /// <summary>The work of a typical cold solve with few states. No ordinary solve is taken to do less.</summary>
    public const int UsualWork = 300;

    /// <summary>A search that has taken so many subproblems ends as a budget does.</summary>
    public const int MostSubproblems = 120;

    /// <summary>In flight, so does one that has done so many ordinary solves' work. A few subproblems with the Hessian can.</summary>
    public const int MostSolvesInFlight = 20;

    /// <summary>
    /// Until it has a plan, a replan's attempt may do so many ordinary solves' work. A search that has used a share of that stops to
    /// correct what it has, and goes on at leisure if that flies.
    /// </summary>
    public const int SolvesPerAttempt = 4;
    public const double SearchShare = 2.0 / 3;

    /// <summary>An attempt that only explains a failure ends after so many, and a fall after half as many.</summary>
    public const int SolvesPerExplanation = 6;

    /// <summary>While such a search leaves a gap this wide, rows between the nodes only make its subproblems dear.</summary>
    public const double WideGap = 0.1;

    // When limits yield. A row's force is the slope of its penalty along a scaled distance, and the cost's is about this share.
    public const double CostWhileYielding = 0.005;
    public const double TargetForce = 1;
    public const double PathForce = 30;
    public const double LastForce = 150;

    /// <summary>
    /// A unit of that distance counts as at most so many of a limit's tolerances. A far target makes the scales so coarse that the
    /// limits which rank above it would otherwise be sold for it.
    /// </summary>
    public const double MostTolerances = 1000;

    /// <summary>How many times as long as the nearest landing so far a lingering flight is guessed to be.</summary>
    public const double Lingering = 3;

    /// <summary>Below this share of its tolerance, an excess pulls with less than its full force.</summary>
    public const double Knee = 0.25;

    /// <summary>
    /// The search for the least bad plan: its subproblems, its states' weight, and the defects that it starts by allowing.
    /// </summary>
    public const int YieldingSubproblems = 50;
    public const double YieldingStateWeight = 0.03;
    public const double YieldingDefect = 0.05;

    /// <summary>
    /// If that plan only explains a failure and will not be flown, the search is shorter and rougher. A fall starts near its answer,
    /// and gets half as many subproblems.
    /// </summary>
    public const int ExplainingSubproblems = 25;
    public const double ExplainingTolerance = 0.01;

    public static double ForceOf(Rank rank) => rank == Rank.Target ? TargetForce : rank == Rank.Path ? PathForce : LastForce;

    /// <summary>
    /// An ordinary solve's work, given that of the flight's own cold solve, or zero if there was none. It is rounded, so that a
    /// typical vehicle's cold attempts take the very same steps with a stored plan as without.
    /// </summary>
    public static long OrdinaryWork(long coldWork, int states) =>
        UsualWork * (coldWork > 0 ? Math.Max((coldWork + UsualWork / 2) / UsualWork, 1) : SizeOf(states));

    /// <summary>The most work that a solver or a flight does before the deadline is checked again.</summary>
    public const int WorkPerClockReading = 20;

    /// <summary>
    /// What a stage counts for in a step's allowance. The unit is an ordinary solve's time over its inner iterations. Solving and
    /// flying count their own, and the stages that may call on the model's description or guess count as much as those can take.
    /// </summary>
    public static int WorkOf(Stage stage, int states) => stage switch
    {
        Stage.Solve or Stage.Fly => 0,
        Stage.Linearize or Stage.Update or Stage.Blame => 1,
        Stage.Integrate => 2 * SizeOf(states),
        Stage.Prepare or Stage.Retry => 5,
        Stage.Assemble or Stage.List => 6,
        _ => 10,
    };

    /// <summary>The same for one call of a solver, and for a batch of a flight's steps.</summary>
    public static int WorkOf(SolverKinds solver, int states) => solver == SolverKinds.InteriorPoint ? 5 * SizeOf(states) : 1;

    public static int WorkOfFlying(int states) => SizeOf(states);

    /// <summary>Work on every state grows faster with their number than an ordinary iteration does.</summary>
    private static int SizeOf(int states) => Math.Max(states / 7, 1);
}
