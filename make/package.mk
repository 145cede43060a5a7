# `make install PREFIX=dir [RID=...] [DESTDIR=dir]`, and `make dist` for the archives and packages in build/dist/.
.PHONY: install dist

PREFIX ?= /usr/local
override PREFIX := $(value PREFIX)
override DESTDIR := $(value DESTDIR)
export PREFIX DESTDIR

# The command is built for the host alone.
command_for = $(if $(filter $(HOST_RID),$(1)),build/bin/seco)
archive = build/dist/seco-$(VERSION)-$(1).tar.gz

install: native $(call command_for,$(RID))
	@[ -n "$$PREFIX" ] || { echo 'PREFIX must not be empty' >&2; exit 2; }
	case $$PREFIX in '~/'*) PREFIX=$$HOME/$${PREFIX#??} ;; esac; \
	native/package/install-tree $(RID) $(VERSION) "$$DESTDIR$$PREFIX" $(call command_for,$(RID))

NUGET_PROJECTS := Seco Seco.Flight Seco.Flight.Cli Seco.Generator

dist: $(foreach rid,$(NATIVE_RIDS),$(call archive,$(rid))) $(NUGET_PROJECTS:%=build/dist/%.$(VERSION).nupkg)

$(call archive,$(HOST_RID)): build/bin/seco
$(call archive,%): build/%/lib/libseco.so.1 $(call sources,native) docs/c-api.md docs/integration.md LICENSE
	rm -rf build/$*/archive
	native/package/install-tree $* $(VERSION) build/$*/archive/seco-$(VERSION)-$* $(call command_for,$*)
	mkdir -p $(@D)
	tar -C build/$*/archive --sort=name --owner=0 --group=0 --numeric-owner -czf $@.new seco-$(VERSION)-$*
	mv $@.new $@

build/dist/%.$(VERSION).nupkg: $(LIBRARY_SOURCES) $(call sources,$(wildcard src/Seco.Flight.Cli) src/Library.props)
	dotnet pack src/$* -o $(@D) -v quiet
	touch -c $@
