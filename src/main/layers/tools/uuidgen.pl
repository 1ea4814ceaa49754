#!/usr/bin/perl
# Stands in for uuidgen: prints a random UUID in upper case, as on a Mac.
use strict;
use warnings;

if ( my ($option) = grep { !/\A(?:-r|--random)\z/ } @ARGV ) {
    print STDERR "uuidgen: the win-hooks stand-in lacks $option\n";
    exit 1;
}
open my $random, '<:unix', '/dev/urandom' or die "uuidgen: /dev/urandom: $!\n";
sysread( $random, my $bytes, 16 ) == 16 or die "uuidgen: /dev/urandom: $!\n";
close $random;

# Version 4, variant 1.
vec( $bytes, 6, 8 ) = vec( $bytes, 6, 8 ) & 0x0f | 0x40;
vec( $bytes, 8, 8 ) = vec( $bytes, 8, 8 ) & 0x3f | 0x80;
print uc( join '-', unpack 'H8 H4 H4 H4 H12', $bytes ), "\n";
