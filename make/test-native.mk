# Tests of libseco as it ships: from C, against each unpacked archive. An ARM64 host tests its own archive alone.
NATIVE_TEST_RIDS := $(sort $(HOST_RID) linux-arm64)
.PHONY: test-native $(NATIVE_TEST_RIDS:%=test-native-%)

test: test-native

test-native: $(NATIVE_TEST_RIDS:%=test-native-%) dist
	$(if $(filter linux-x64,$(HOST_RID)),diff build/linux-x64/tests/digests.txt build/linux-arm64/tests/digests.txt)
	tests/make/packages
	tests/native/package/install build/$(HOST_RID)/unpacked
	tests/native/package/nuget build/dist $(VERSION)
	dotnet test tests/Seco.Flight.Native.Tests

emulator = $(if $(filter-out $(HOST_RID),$(1)),qemu-aarch64 -cpu cortex-a53 -L /usr/aarch64-linux-gnu)
cross_toolchain = $(if $(filter-out $(HOST_RID),$(1)),--toolchain "$$PWD/build/$(1)/unpacked/share/seco/aarch64-toolchain.cmake")

$(NATIVE_TEST_RIDS:%=test-native-%): test-native-%: build/dist/seco-$(VERSION)-%.tar.gz
	$(call need,cmake g++ jq pkg-config $(if $(filter linux-x64,$(HOST_RID)),qemu-user g++-aarch64-linux-gnu))
	$(if $(filter $(HOST_RID),$*),$(call need,musl-tools valgrind))
	$(if $(filter linux-arm64,$*),$(call unpack,qemu-system-aarch64,qemu-system-arm))
	rm -rf build/$*/unpacked
	mkdir -p build/$*/unpacked
	tar -xzf $< -C build/$*/unpacked --strip-components=1
	cmake -S tests/native -B build/$*/tests -DSeco_DIR="$$PWD/build/$*/unpacked/lib/cmake/Seco" $(call cross_toolchain,$*)
	MAKEFLAGS=-s cmake --build build/$*/tests -j 2
	cd build/$*/tests && ctest -j 2 --output-on-failure --no-tests=error --timeout 600
	tests/link/run $* $(triple_$*) $(call emulator,$*)
