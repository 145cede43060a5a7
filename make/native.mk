# libseco, the C library: `make native [RID=linux-arm64]`.
.PHONY: native lint-c

NATIVE_RIDS := linux-x64 linux-arm64
ifeq ($(filter $(RID),$(NATIVE_RIDS)),)
$(error RID must be one of: $(NATIVE_RIDS))
endif

# Each architecture's GNU name, and what Debian needs to compile a C program for it.
triple_linux-x64 := x86_64-linux-gnu
triple_linux-arm64 := aarch64-linux-gnu
cross_packages_linux-x64 := gcc-x86-64-linux-gnu libc6-dev-amd64-cross
cross_packages_linux-arm64 := gcc-aarch64-linux-gnu libc6-dev-arm64-cross
toolchain_packages = $(if $(filter $(HOST_RID),$(1)),gcc libc6-dev,$(cross_packages_$(1)))

# Nothing needs a sysroot. One that is given all the same must not reach .NET, which would take it as its own SysRoot.
unexport SYSROOT

native: build/$(RID)/lib/libseco.so.1

# This also makes libseco.a.
$(NATIVE_RIDS:%=build/%/lib/libseco.so.1): build/%/lib/libseco.so.1: \
		$(LIBRARY_SOURCES) $(call sources,src/Seco.Flight.Native native/link) native/include/seco.h
	$(call need,clang lld llvm)
	dotnet publish src/Seco.Flight.Native -r $* -o build/$*/publish
	mkdir -p $(@D)
	cp -dR build/$*/publish/.debug $(addprefix build/$*/publish/,libseco.a libseco.so libseco.so.1) $(@D)

lint: lint-c
lint-c:
	$(call need,clang-format git)
	git ls-files -z '*.c' '*.h' '*.cpp' '*.hpp' ':!tests/data/released' | xargs -0 clang-format --dry-run --Werror
