# The seco command.
.PHONY: test-cli

SECO := build/bin/seco

build: $(SECO)

$(SECO): $(LIBRARY_SOURCES) $(call sources,src/Seco.Flight.Cli)
	$(call need,clang zlib1g-dev)
	dotnet publish src/Seco.Flight.Cli -r $(HOST_RID) -o build/cli
	install -D build/cli/Seco.Flight.Cli $@

run: $(SECO)
	$(SECO) solve
