# Entry points. Each part of the product keeps its rules in make/ and adds its own
# targets to `test` and `lint`. Everything is written under build/.
.DEFAULT_GOAL := build
.NOTPARALLEL:
.PHONY: build run test lint clean

export DOTNET_NOLOGO := 1
export DOTNET_CLI_TELEMETRY_OPTOUT := 1

HOST_RID := linux-$(if $(filter aarch64,$(shell uname -m)),arm64,x64)
RID ?= $(HOST_RID)
VERSION := $(shell sed -n 's:.*<Version>\(.*\)</Version>.*:\1:p' Directory.Build.props)

# $(call sources,DIR...) lists what a .NET build of those folders depends on.
sources = $(shell find $(1) -type f) $(wildcard native/link/Compiler.targets Directory.*)
LIBRARY_SOURCES := $(call sources,src/Seco src/Seco.Flight)

# $(call need,PACKAGE...) installs the Debian packages that are missing.
need = @make/need-packages $(1)

# $(call unpack,TOOL,PACKAGE...) provides build/tools/bin/TOOL without installing its packages, which hold a service.
unpack = @make/unpack-packages $(1) $(2)

include $(sort $(wildcard make/*.mk))

clean:
	rm -rf build
