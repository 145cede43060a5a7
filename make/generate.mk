# `make generate` rewrites all that follows from the vehicles' declarations. See docs/architecture.md.
.PHONY: generate test-generator test-own-vehicle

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

# The generator's package also carries the calls and the link step that libseco is made with.
build/dist/Seco.Generator.$(VERSION).nupkg: \
		$(call sources,src/Seco.Generator src/Seco.Flight.Native native/link) native/include/seco.h

test: test-own-vehicle
test-own-vehicle: build/$(HOST_RID)/lib/libseco.so.1 $(foreach package,Seco Seco.Generator,build/dist/$(package).$(VERSION).nupkg)
	$(call need,clang lld llvm qemu-user $(call toolchain_packages,$(HOST_RID)) $(call toolchain_packages,linux-arm64))
	tests/own-vehicle/run $(HOST_RID)
