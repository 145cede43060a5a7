# The hardware-in-the-loop harness: `make hil [BOARD=user@host] [HIL_FLAGS=...]`. See docs/hil.md.
.PHONY: hil hil-latency hil-tools test-hil

HIL := build/hil/harness/seco-hil
AGENT_SOURCES := $(call sources,hil/agent)
agent = build/hil/$(1)/seco-agent
QEMU_ARM64 := qemu-aarch64 -cpu cortex-a53

# Without fused multiply-adds, which only some processors have, the agent's arithmetic is the same on all of them.
AGENT_CFLAGS := -std=c11 -D_GNU_SOURCE -O3 -g -ffp-contract=off -fno-math-errno -Wall -Wextra -Werror -Ihil/agent -Inative/include

# Linked statically, so that this one file runs on a board whatever its C library.
build/hil/%/seco-agent: $(AGENT_SOURCES) build/%/lib/libseco.so.1
	$(call need,$(call toolchain_packages,$*))
	mkdir -p $(@D)
	clang --target=$(triple_$*) -fuse-ld=lld -static $(AGENT_CFLAGS) $(filter %.c,$^) build/$*/lib/libseco.a -lm -o $@

build/hil/libseco-physics.so: hil/physics/body.c
	$(call need,clang libmujoco-dev)
	mkdir -p $(@D)
	clang -std=c11 -O2 -Wall -Wextra -Werror -shared -fPIC $< -lmujoco -o $@

$(HIL): build/hil/libseco-physics.so $(LIBRARY_SOURCES) $(call sources,hil/Seco.Flight.Hil src/Seco.Flight.Cli)
	dotnet build hil/Seco.Flight.Hil -c Release -o $(@D) -v quiet
	touch $@

hil-tools: $(HIL) $(call agent,$(HOST_RID)) $(call agent,linux-arm64)
	$(call need,qemu-user openssh-client)

# BOARD reaches the harness through the environment, so that it stays text.
override BOARD := $(value BOARD)
export BOARD

# A board's flights are compared with the host's, and without a board the host's are compared with the emulator's.
ifeq ($(BOARD),)
HIL_AGENT := --agent $(call agent,$(HOST_RID))
HIL_TWIN := --twin $(call agent,linux-arm64) --twin-emulator '$(QEMU_ARM64)'
else
HIL_AGENT := --agent $(call agent,linux-arm64) --board="$$BOARD"
HIL_TWIN := --twin $(call agent,$(HOST_RID))
endif

hil: hil-tools
	$(HIL) fly $(HIL_AGENT) $(HIL_TWIN) $(HIL_FLAGS)

hil-latency: hil-tools
	$(HIL) latency tests/data/*.jsonl $(HIL_AGENT) --out build/hil/latency $(HIL_FLAGS)

# The agent's C tests need no library, so they run under the sanitizers.
HIL_TESTS := build/hil/tests
hil_test_flags_fuzz_frames := -fsanitize=fuzzer

$(HIL_TESTS)/%: tests/hil/%.c tests/hil/expect.h $(AGENT_SOURCES) native/include/seco.h
	$(call need,clang libclang-rt-dev)
	mkdir -p $(@D)
	clang $(AGENT_CFLAGS) -O1 -fsanitize=address,undefined -fno-sanitize-recover=all $(hil_test_flags_$*) \
	    $< hil/agent/protocol/*.c -lm -o $@

test: test-hil
test-hil: hil-tools $(addprefix $(HIL_TESTS)/,test_protocol fuzz_frames)
	$(call unpack,sshd,openssh-server libnss-wrapper)
	$(HIL_TESTS)/test_protocol
	$(HIL_TESTS)/fuzz_frames -seed=1 -runs=30000 -max_len=1600 -len_control=0 -artifact_prefix=$(HIL_TESTS)/ \
	    2> $(HIL_TESTS)/fuzz.log || { cat $(HIL_TESTS)/fuzz.log; exit 1; }
	dotnet test tests/Seco.Flight.Hil.Tests -c Release
