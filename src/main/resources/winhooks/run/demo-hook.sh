# shellcheck shell=bash
echo 'the hook ran'
