namespace Seco.Generator;

/// <summary>A mistake in a declaration, with the name of the type, field or file that has it.</summary>
internal sealed class DeclarationException(string name, string reason) : Exception($"{name} {reason}");
