#!/usr/bin/perl
# Runs the shasum that comes with Git's Perl, in a folder that is on PATH in login shells only.
use strict;
use warnings;

my ($shasum) = grep { -f } '/usr/bin/core_perl/shasum', '/usr/bin/shasum';
if ( !$shasum ) {
    print STDERR "shasum: this Git for Windows has no shasum; use sha1sum\n";
    exit 1;
}

# On Windows, shasum would print "digest *name" where a Mac prints "digest  name".
local $^O = 'darwin';
do $shasum;
die "shasum: cannot run $shasum: ", $@ || "$!\n";
