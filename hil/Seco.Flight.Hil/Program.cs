using Seco.Flight.Hil;

return CommandLine.Run(args, Console.Out, Console.Error);
