AM_CPPFLAGS = -D_GNU_SOURCE -I$(srcdir)/src $(LIBRARY_CPPFLAGS)
# No fused multiply-add but where the source asks for it: every kernel must give the same counts.
AM_CFLAGS = -std=c11 -ffp-contract=off -fno-math-errno $(OPENMP_CFLAGS) $(SANITIZERS) $(WARNINGS)
AM_LDFLAGS = -Wl,--as-needed
ARFLAGS = cr

bin_PROGRAMS = cbw
noinst_LIBRARIES = libcbw.a
LDADD = $(noinst_LIBRARIES) $(DEPS_LIBS) $(MPI_LIBS) -lm

include sources.am

# libcbw.a has the portable build of this file.
KERNELS = src/detect/kernels/loops.c
if X86_KERNELS
noinst_LIBRARIES += libavx2.a libavx512.a
libavx2_a_SOURCES = $(KERNELS)
libavx2_a_CFLAGS = $(AM_CFLAGS) $(X86_SANITIZERS) -DWIDTH=8 -mavx2 -mfma -mpopcnt
libavx512_a_SOURCES = $(KERNELS)
libavx512_a_CFLAGS = $(AM_CFLAGS) $(X86_SANITIZERS) -DWIDTH=16 -mavx512f -mavx512dq -mpopcnt
endif

# The catalogue, the glossary, the reports' templates and the database's schema are compiled in, so
# the program runs from anywhere.
SCHEMA = src/store/schema/1.sql src/store/schema/2.sql
TEMPLATES = reports/templates/head.html reports/templates/style.css reports/templates/preamble.tex \
  reports/templates/word-document.xml reports/templates/word-footer.xml reports/templates/word-link.xml \
  reports/templates/word-links.xml reports/templates/word-package.xml reports/templates/word-picture.xml \
  reports/templates/word-properties.xml reports/templates/word-styles.xml reports/templates/word-table.xml \
  reports/templates/word-types.xml reports/templates/completion.in reports/templates/manual.in \
  reports/templates/overview.txt reports/templates/usage.in src/commands/examples.txt
SYNONYMS = src/run/synonyms.txt
nodist_libcbw_a_SOURCES = codebooks.c
codebooks.c: $(CODEBOOKS) $(SCHEMA) $(TEMPLATES) $(SYNONYMS) docs/glossary.md scripts/embed Makefile
	$(AM_V_GEN)(cd $(srcdir) && scripts/embed cbw_built_in_books $(CODEBOOKS) && \
	  scripts/embed cbw_built_in_glossary docs/glossary.md && \
	  scripts/embed cbw_built_in_templates $(TEMPLATES) && \
	  scripts/embed cbw_built_in_synonyms $(SYNONYMS) && \
	  scripts/embed cbw_built_in_schema $(SCHEMA)) >$@.new && mv $@.new $@

# The manual page and the completion come from the program's own tables. A tarball has them, so its
# build runs nothing that it has built. A cross build from a clone goes without.
completiondir = $(datadir)/bash-completion/completions
if HELP_FILES
dist_man1_MANS = cbw.1
dist_completion_DATA = completion/cbw
endif
if NATIVE
cbw.1: $(libcbw_a_SOURCES) configure.ac | cbw$(EXEEXT)
	$(AM_V_GEN)./cbw help --manual >$@.new && mv $@.new $@
completion/cbw: $(libcbw_a_SOURCES) reports/templates/completion.in | cbw$(EXEEXT)
	$(AM_V_GEN)$(MKDIR_P) completion && ./cbw help --completion >$@.new && mv $@.new $@
endif

dist_doc_DATA = README.md $(DOCS)
EXTRA_DIST = $(CODEBOOKS) $(SCHEMA) $(TEMPLATES) $(SYNONYMS) scripts .clang-format .clang-tidy
CLEANFILES = codebooks.c
MAINTAINERCLEANFILES = cbw.1 completion/cbw

.PHONY: print-cppflags
print-cppflags:
	@echo $(DEFS) -I$(abs_builddir) -I$(abs_srcdir) -I$(abs_srcdir)/src $(AM_CPPFLAGS)

include tests/tests.am
include bench/bench.am
