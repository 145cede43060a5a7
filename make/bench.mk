# `make bench` measures everything in docs/performance.md and writes build/bench/summary.json. That page lists the other targets.
.PHONY: bench bench-ratios bench-arm64 bench-tune bench-docs test-bench ecos

BENCH := build/bench/shipped/Seco.Benchmarks
MICRO_BENCH := build/bench/micro/Seco.Benchmarks.Micro
BENCH_SOURCES := $(LIBRARY_SOURCES) $(call sources,benchmarks/Seco.Benchmarks benchmarks/Seco.Benchmarks.Micro)

# 512-bit lanes need a build of their own, and a processor with all of x86-64-v4.
HAS_AVX512 := $(shell grep -sm1 '^flags' /proc/cpuinfo | grep -w avx512bw | grep -w avx512dq | grep -qw avx512vl && echo yes)
WIDE_BENCH := $(if $(HAS_AVX512),build/bench/avx512/Seco.Benchmarks)

$(BENCH) $(WIDE_BENCH) $(MICRO_BENCH): $(BENCH_SOURCES)
	$(call need,clang)
	dotnet publish benchmarks/$(@F) -r $(HOST_RID) -o $(@D) -v quiet $(if $(filter $(WIDE_BENCH),$@),-p:IlcInstructionSet=x86-64-v4)
	touch $@

ecos:
	$(call need,r-cran-ecosolver)

bench-ratios: ecos $(BENCH)
	rm -rf build/bench/summary.json build/bench/tables
	$(BENCH) machine paper default lander rocket

bench: $(WIDE_BENCH) $(MICRO_BENCH) bench-ratios
	$(if $(WIDE_BENCH),$(WIDE_BENCH) default,@echo 'This processor has no AVX-512, so 512 bits is not measured.')
	$(BENCH) dispersed replans solves rockets hard
	$(MICRO_BENCH)
	$(MAKE) bench-arm64

ARM64_LIBRARY := build/linux-arm64/lib/libseco.so.1
ARM64_PROGRAM := build/bench/arm64/land

$(ARM64_PROGRAM): native/examples/land.c $(ARM64_LIBRARY)
	mkdir -p $(@D)
	aarch64-linux-gnu-gcc -Wall -Wextra -Werror $< -Inative/include -L$(dir $(ARM64_LIBRARY)) -lseco -o $@

ARM64_SOLVES := build/bench/arm64/solve-starship build/bench/arm64/solve-starship-3d
$(ARM64_SOLVES): build/bench/arm64/solve-%: benchmarks/one-solve.c $(ARM64_LIBRARY) build/bin/seco
	mkdir -p $(@D)
	build/bin/seco example $* | build/bin/seco export - > $@.h
	aarch64-linux-gnu-gcc -Wall -Wextra -Werror -include $@.h $< -Inative/include -L$(dir $(ARM64_LIBRARY)) -lseco -o $@

bench-arm64: $(ARM64_PROGRAM) $(ARM64_SOLVES)
	$(call need,jq qemu-user)
	benchmarks/arm64-loops pipg $(ARM64_LIBRARY) $(ARM64_PROGRAM) build/bench
	benchmarks/arm64-loops pivot $(ARM64_LIBRARY) $(ARM64_PROGRAM) build/bench
	benchmarks/arm64-solves $(ARM64_LIBRARY) build/bench $(ARM64_SOLVES)

bench-tune: ecos $(BENCH)
	$(BENCH) tune

# Replaces the table under each `<!-- table: NAME -->` by the one last measured. A table that was not measured goes.
bench-docs:
	test -s build/bench/tables/kernels.md || { echo 'Run `make bench` first.' >&2; exit 1; }
	awk '!(isStale && /^\|/) { print; isStale = 0 } \
	     /^<!-- table: / { isStale = 1; while ((getline row < ("build/bench/tables/" $$3 ".md")) > 0) print row }' \
	    docs/performance.md > build/bench/performance.md
	mv build/bench/performance.md docs/performance.md

test: test-bench
test-bench: ecos
	dotnet test tests/Seco.Benchmarks.Tests -c Release
