using Seco.Benchmarks;

Dictionary<string, Action> commands = new()
{
    ["machine"] = Machine.Describe,
    ["paper"] = EcosRatios.PaperProfile,
    ["default"] = EcosRatios.DefaultProfile,
    ["lander"] = LanderRatio.Measure,
    ["rocket"] = RocketFigures.Race,
    ["rockets"] = RocketFigures.Disperse,
    ["dispersed"] = DispersedCases.Measure,
    ["replans"] = Replans.Measure,
    ["solves"] = Solves.Measure,
    ["hard"] = HardSolves.Measure,
    ["tune"] = () => RecipeBook.Tune(),
    ["tune-paper"] = () => RecipeBook.Tune("paper"),
    ["tune-default"] = () => RecipeBook.Tune("default"),
    ["tune-rocket"] = () => RecipeBook.Tune("rocket"),
};

if (args.Length == 0 || !args.All(commands.ContainsKey))
{
    Console.Error.WriteLine($"From the root of the repository, give one or more of: {string.Join(' ', commands.Keys)}");
    return 2;
}

foreach (string name in args)
{
    commands[name]();
}

return 0;
