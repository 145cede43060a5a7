# `make bench` measures everything in docs/performance.md and writes build/bench/summary.json.
# `make bench-ratios` measures only the ratios to ECOS on the paper's landing; `make bench-tune` searches for ECOS's best settings.
.PHONY: bench bench-ratios bench-tune ecos

BENCH_SOURCES := $(LIBRARY_SOURCES) $(call sources,benchmarks/Seco.Benchmarks)
BENCH := build/bench/shipped/Seco.Benchmarks

# 512-bit lanes need a build of their own, and a processor with all of x86-64-v4.
HAS_AVX512 := $(shell grep -m1 '^flags' /proc/cpuinfo | grep -w avx512bw | grep -w avx512dq | grep -qw avx512vl && echo yes)
WIDE_BENCH := $(if $(HAS_AVX512),build/bench/avx512/Seco.Benchmarks)
bench_options_avx512 := -p:IlcInstructionSet=x86-64-v4

build/bench/%/Seco.Benchmarks: $(BENCH_SOURCES)
	$(call need,clang zlib1g-dev)
	dotnet publish benchmarks/Seco.Benchmarks -r $(HOST_RID) -o $(@D) -v quiet $(bench_options_$*)
	touch $@

ecos:
	$(call need,r-cran-ecosolver)

bench-ratios: ecos $(BENCH)
	rm -rf build/bench/summary.json build/bench/tables
	$(BENCH) machine paper default

bench: $(WIDE_BENCH) bench-ratios
	$(if $(WIDE_BENCH),$(WIDE_BENCH) default,@echo 'This processor has no AVX-512, so 512 bits is not measured.')
	$(BENCH) dispersed replans solves

bench-tune: ecos $(BENCH)
	$(BENCH) tune
