# libseco, the C library: `make native [RID=linux-arm64] [SYSROOT=dir]`.
.PHONY: native lint-c FORCE

NATIVE_RIDS := linux-x64 linux-arm64
ifeq ($(filter $(RID),$(NATIVE_RIDS)),)
$(error RID must be one of: $(NATIVE_RIDS))
endif

# Each architecture's GNU name, and what Debian needs to compile for it from the other one.
triple_linux-x64 := x86_64-linux-gnu
triple_linux-arm64 := aarch64-linux-gnu
cross_packages_linux-x64 := gcc-x86-64-linux-gnu libc6-dev-amd64-cross
cross_packages_linux-arm64 := gcc-aarch64-linux-gnu libc6-dev-arm64-cross
toolchain_packages = clang lld llvm $(if $(filter $(HOST_RID),$(1)),gcc libc6-dev,$(cross_packages_$(1)))

# Paths from the command line reach the shell through the environment, so that they stay text.
# SYSROOT itself must not: every .NET build would take it as its own SysRoot.
export SECO_SYSROOT := $(value SYSROOT)
unexport SYSROOT

native: build/$(RID)/lib/libseco.so.1

# The link does not notice a changed header or sysroot by itself, so its old output goes first.
$(NATIVE_RIDS:%=build/%/lib/libseco.so.1): build/%/lib/libseco.so.1: build/%/sysroot.txt \
		$(LIBRARY_SOURCES) $(call sources,src/Seco.Flight.Native) native/include/seco.h
	$(call need,$(call toolchain_packages,$*))
	rm -f build/dotnet/bin/Seco.Flight.Native/release_$*/native/libseco.so
	SysRoot="$$([ ! -s $< ] || echo "$$PWD/build/$*/sysroot")" dotnet publish src/Seco.Flight.Native -r $* -o build/$*/publish
	mkdir -p $(@D)/.debug
	llvm-objcopy --only-keep-debug build/$*/publish/libseco.so $(@D)/.debug/$(@F).debug
	llvm-objcopy --strip-all --add-gnu-debuglink=$(@D)/.debug/$(@F).debug build/$*/publish/libseco.so $@
	ln -sf libseco.so.1 $(@D)/libseco.so

# Records the sysroot, which applies to RID alone, so that changing it rebuilds the library.
# MSBuild pastes the path into a shell command, so it is given a link with a plain name.
build/%/sysroot.txt: FORCE
	@mkdir -p $(@D)
	@root=; $(if $(filter $(RID),$*),[ -z "$$SECO_SYSROOT" ] || root=$$(realpath -e -- "$$SECO_SYSROOT") || exit;) \
	rm -f $(@D)/sysroot; [ -z "$$root" ] || ln -s "$$root" $(@D)/sysroot; \
	printf %s "$$root" | cmp -s - $@ || printf %s "$$root" > $@

lint: lint-c
lint-c:
	$(call need,clang-format git)
	git ls-files -z '*.c' '*.h' '*.cpp' '*.hpp' ':!tests/data/released' | xargs -0 clang-format --dry-run --Werror
