# The solver's and the vehicles' tests, and the linters for all C#.
.PHONY: test-library soak lint-csharp

test: test-library
test-library:
	dotnet test tests/Seco.Tests -c Release
	dotnet test tests/Seco.Flight.Tests -c Release

# Many more of the random solves and replans that `make test` draws, each judged independently. A million take an hour.
SOLVES ?= 1000000
soak:
	SECO_SOLVES=$(SOLVES) dotnet test tests/Seco.Flight.Tests -c Release --filter SoakTests --logger 'console;verbosity=detailed'

# The analyzers run in the build, where every warning is an error.
lint: lint-csharp
lint-csharp:
	dotnet build Seco.Flight.sln -c Release -v quiet
	dotnet format Seco.Flight.sln --verify-no-changes --no-restore
