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

AC_SEARCH_LIBS([sqrt], [m])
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

AC_CHECK_HEADER([cmocka.h], [],
  [AC_MSG_WARN([cmocka is missing; for "make check", install the package libcmocka-dev])], [[
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>]])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
