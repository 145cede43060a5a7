# The Python package: a wheel for each architecture in `make dist`, or one with `make wheel [RID=...]`. See docs/python.md.
.PHONY: wheel test-python lint-python

# The interpreter that Debian's packages are installed for.
PYTHON ?= /usr/bin/python3

# libseco asks for no version of the C library, and loads on glibc and musl.
processor = $(firstword $(subst -, ,$(triple_$(1))))
platforms = manylinux2014_$(call processor,$(1)).musllinux_1_1_$(call processor,$(1))
wheel = build/dist/seco-$(VERSION)-py3-none-$(call platforms,$(1)).whl

define wheel_rule
dist: $(call wheel,$(1))
$(call wheel,$(1)): build/$(1)/lib/libseco.so.1 build/bin/seco $(wildcard python/seco/*.*) python/build-wheel python/METADATA.in \
		docs/python.md LICENSE
	$(call need,python3 python3-wheel)
	python/build-wheel $(PYTHON) $(1) $(VERSION) $(call platforms,$(1)) build/bin/seco build/dist
endef
$(foreach rid,$(NATIVE_RIDS),$(eval $(call wheel_rule,$(rid))))

wheel: $(call wheel,$(RID))

test: test-python
test-python: $(call wheel,$(HOST_RID)) $(call wheel,linux-arm64)
	$(call need,python3-pip python3-venv python3-pytest python3-numpy python3-scipy python3-matplotlib)
	$(call need,qemu-user $(call toolchain_packages,linux-arm64))
	python/tests/run $(PYTHON) $(call wheel,$(HOST_RID))

lint: lint-python
lint-python:
	$(call need,black flake8 mypy python3-numpy)
	cd python && $(PYTHON) -m black --check --quiet --diff --line-length 135 --extend-exclude '_shared|_vehicles' .
	cd python && $(PYTHON) -m flake8 && $(PYTHON) -m mypy
