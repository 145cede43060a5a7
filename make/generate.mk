# `make generate` rewrites all that follows from the vehicles' declarations. See docs/architecture.md.
.PHONY: generate test-generator

generate:
	$(call need,clang jq)
	dotnet build src/Seco.Generator -c Release -o build/generator -v quiet
	dotnet build src/Seco.Flight -c Release -o build/generator/declarations -v quiet -p:DeclarationsOnly=true
	dotnet build/generator/Seco.Generator.dll repository build/generator/declarations/Seco.Flight.dll .
	dotnet format analyzers src/Seco.Flight --diagnostics RS0016 --no-restore
	tests/native/abi/record native/include/seco.h

test: test-generator
test-generator:
	$(call need,clang)
	dotnet test tests/Seco.Generator.Tests -c Release
