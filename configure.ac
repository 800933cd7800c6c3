AC_PREREQ([2.69])
AC_INIT([upbs], [1.0.0])
AC_CONFIG_SRCDIR([src/model/layout.c])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects -Wall])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_USE_SYSTEM_EXTENSIONS
AM_PROG_AR
AC_PROG_RANLIB

dnl POSIX promises -lm, and a probe for sqrt would fail under -Werror.
LIBS="-lm $LIBS"
AC_SEARCH_LIBS([pthread_create], [pthread], [], [AC_MSG_ERROR([POSIX threads are missing])])

dnl UPBS_REQUIRE(NAME, HEADER, LIBRARIES, SYMBOL, PACKAGE)
AC_DEFUN([UPBS_REQUIRE], [
  found=no
  AC_CHECK_HEADER([$2], [AC_SEARCH_LIBS([$4], [$3], [found=yes])])
  AS_IF([test $found = no], [AC_MSG_ERROR([$1 is missing; install the package $5])])])

UPBS_REQUIRE([GLPK], [glpk.h], [glpk], [glp_config], [libglpk-dev])
UPBS_REQUIRE([libcsv], [csv.h], [csv], [csv_parse], [libcsv-dev])
AC_DEFINE([NCURSES_WIDECHAR], [1], [Ask curses.h for its wide-character functions.])
UPBS_REQUIRE([ncursesw], [curses.h], [ncursesw], [wadd_wch], [libncurses-dev])
AC_SEARCH_LIBS([tigetstr], [tinfow tinfo])

dnl UPBS_OPTIONAL(NAME, MACRO, PURPOSE, PACKAGE, PROBE)
dnl PROBE sets found=yes. --without-NAME skips it, and --with-NAME makes its failure an error.
AC_DEFUN([UPBS_OPTIONAL], [
  AC_ARG_WITH([$1], [AS_HELP_STRING([--without-$1], [leave out $3])])
  found=no
  AS_IF([test "x$with_$1" != xno], [$5])
  AS_CASE([$found:$with_$1],
    [yes:*], [AC_DEFINE([$2], [1], [Define to 1 for $3.]) summary_$1=yes],
    [no:no], [summary_$1="no (--without-$1)"],
    [no:yes], [AC_MSG_ERROR([$1 is missing; install $4])],
    [summary_$1="no; install $4"])
  AM_CONDITIONAL([$2], [test $found = yes])])

dnl pkg-config is called directly, so that autoreconf works without its macros.
AC_ARG_VAR([PKG_CONFIG], [the pkg-config program])
AC_CHECK_TOOLS([PKG_CONFIG], [pkg-config pkgconf], [false])
UPBS_OPTIONAL([cairo], [HAVE_CAIRO], [pictures], [the packages libcairo2-dev and pkg-config], [
  AC_MSG_CHECKING([for cairo])
  AS_IF([$PKG_CONFIG --exists cairo 2>/dev/null], [
    found=yes
    CPPFLAGS="$CPPFLAGS $($PKG_CONFIG --cflags cairo | sed 's/^-I/-isystem /; s/ -I/ -isystem /g')"
    LIBS="$($PKG_CONFIG --libs cairo) $LIBS"])
  AC_MSG_RESULT([$found])])
UPBS_OPTIONAL([giflib], [HAVE_GIFLIB], [animated GIFs], [the package libgif-dev], [
  AC_CHECK_HEADER([gif_lib.h], [AC_SEARCH_LIBS([EGifGCBToExtension], [gif], [found=yes])])])

AC_CHECK_HEADER([cmocka.h], [summary_cmocka=yes],
  [summary_cmocka="no; install the package libcmocka-dev"], [[
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>]])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT

AS_IF([test "x$silent" != xyes], [cat <<SUMMARY

upbs $PACKAGE_VERSION is ready to build with "make".
  installs under           $prefix
  pictures (cairo)         $summary_cairo
  animated GIFs (giflib)   $summary_giflib
  "make check" (cmocka)    $summary_cmocka
SUMMARY
])
