# The seco command: `make build` and `make run`.
.PHONY: test-cli

build: build/bin/seco

build/bin/seco: $(LIBRARY_SOURCES) $(call sources,src/Seco.Flight.Cli) native/link/cpu.h
	$(call need,clang)
	dotnet publish src/Seco.Flight.Cli -r $(HOST_RID) -o build/cli -v quiet
	install -D build/cli/Seco.Flight.Cli $@

run: build/bin/seco
	build/bin/seco solve

# The tests run the commands both in process and as the native binary.
test: test-cli
test-cli: build/bin/seco
	$(call need,chromium chromium-driver qemu-user)
	$(call unpack,parallel,parallel)
	dotnet test tests/Seco.Flight.Cli.Tests -c Release
