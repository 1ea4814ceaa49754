#!/bin/bash
# Comes first: Windows has a program of this name.
# Git Bash's hostname has none of the options that a Mac's has.
case ${1-} in
  -s | --short) echo "${HOSTNAME%%.*}" ;;
  -f | --fqdn | --long) echo "$HOSTNAME${USERDNSDOMAIN:+.${USERDNSDOMAIN,,}}" ;;
  *) exec /usr/bin/hostname "$@" ;;
esac
