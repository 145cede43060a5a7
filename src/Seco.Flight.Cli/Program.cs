using Seco.Flight.Cli;

// Console.Out flushes at every write, which is slow for long tables.
using var output = new StreamWriter(Console.OpenStandardOutput());
return CommandLine.Run(args, new Terminal(Console.OpenStandardInput(), output, Console.Error, !Console.IsErrorRedirected));
