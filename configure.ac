AC_INIT([Codebook Workbench], [1.0.0], [], [cbw])
AC_CONFIG_SRCDIR([src/cli/main.c])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_HEADERS([config.h])
AC_REQUIRE_AUX_FILE([tap-driver.sh])
AC_CANONICAL_HOST
AM_INIT_AUTOMAKE([foreign subdir-objects -Wall -Werror])
AM_SILENT_RULES([yes])

: "${CFLAGS=-O2 -g}"
AC_PROG_CC
AC_PROG_CXX
AM_PROG_AR
AC_PROG_RANLIB
AC_PROG_AWK
AC_OPENMP
AS_IF([test -z "$OPENMP_CFLAGS"], [AC_MSG_ERROR([OpenMP is needed (for clang: libomp-dev)])])

PKG_CHECK_MODULES([DEPS], [glib-2.0 >= 2.74 gmp gsl jansson >= 2.14 libxml-2.0 libzip nauty
                           ncursesw pangocairo sqlite3 >= 3.35])
AC_SEARCH_LIBS([glp_intopt], [glpk], [], [AC_MSG_ERROR([GLPK is needed (libglpk-dev)])])
AC_CHECK_HEADER([Random123/philox.h], [], [AC_MSG_ERROR([Random123 is needed (librandom123-dev)])])

AC_ARG_WITH([mpi], AS_HELP_STRING([--without-mpi], [do not spread runs over MPI ranks]))
AS_IF([test "$with_mpi" != no],
      [PKG_CHECK_MODULES([MPI], [ompi-c], [AC_DEFINE([HAVE_MPI], [1], [Open MPI is linked.])],
                         [AS_IF([test "$with_mpi" = yes], [AC_MSG_ERROR([Open MPI was not found])])])])

AC_ARG_ENABLE([x86-kernels],
              AS_HELP_STRING([--disable-x86-kernels], [build the portable kernels alone]))
AM_CONDITIONAL([X86_KERNELS], [test "$host_cpu" = x86_64 && test "$enable_x86_kernels" != no])
AM_COND_IF([X86_KERNELS], [
  AC_DEFINE([HAVE_X86_KERNELS], [1], [The AVX2 and AVX-512 kernels are built.])
  AC_LINK_IFELSE([AC_LANG_PROGRAM([[#ifdef __clang__
                                    #error its resolvers for static functions clash at link time
                                    #endif
                                    __attribute__((target_clones("popcnt", "default")))
                                    static int count(unsigned x) { return __builtin_popcount(x); }]],
                                  [[return count(1);]])],
                 [AC_DEFINE([HAVE_TARGET_CLONES], [1], [Functions can be cloned per processor.])])])

WARNINGS="-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wformat=2
          -Wno-format-nonliteral -Wstrict-prototypes -Wmissing-prototypes -Wvla -Wwrite-strings
          -Wno-missing-field-initializers"
AC_ARG_ENABLE([werror], AS_HELP_STRING([--enable-werror], [treat warnings as errors]))
AS_IF([test "$enable_werror" = yes], [WARNINGS="$WARNINGS -Werror"])
AC_SUBST([WARNINGS], [$(echo $WARNINGS)])

AC_ARG_ENABLE([sanitizers], AS_HELP_STRING([--enable-sanitizers], [build with ASan and UBSan]))
AS_IF([test "$enable_sanitizers" = yes], [
  AC_SUBST([SANITIZERS], ["-fsanitize=address,undefined -fno-sanitize-recover=all"])
  dnl These checks slow a kernel fourfold; they cover the same loops in the portable one.
  AC_SUBST([X86_SANITIZERS], ["-fno-sanitize=undefined -fno-sanitize-address-use-after-scope"])])

dnl Warnings are for our code, not for the libraries' headers.
AC_SUBST([LIBRARY_CPPFLAGS], [$(echo " $DEPS_CFLAGS $MPI_CFLAGS" | sed 's/ -I/ -isystem /g')])

AM_CONDITIONAL([NATIVE], [test "$cross_compiling" = no])
AM_CONDITIONAL([HELP_FILES], [test "$cross_compiling" = no || test -f "$srcdir/cbw.1"])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
